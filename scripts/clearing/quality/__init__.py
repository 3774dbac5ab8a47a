"""The Great Expectations gate between landing and dbt. Importing this package does not import GX."""

from clearing.quality.loading import run_gate, warm_up
from clearing.quality.records import CheckResult, GateRequest, GateResult, QualityWarning

__all__ = ["CheckResult", "GateRequest", "GateResult", "QualityWarning", "run_gate", "warm_up"]
