"""The warnings about market data are models. This reports them as the gate reports its own checks."""

from collections.abc import Collection

from clearing.base.project.files import yaml_entries
from clearing.building.engine import Engine
from clearing.building.quality.records import CheckResult, GateResult, QualityWarning

MARKET, MARKET_CHECKS = "derivatives", "int_market_checks"


def market_findings(engine: Engine, delivered: Collection[str]) -> GateResult:
    """A check whose input is not delivered has no result."""
    suspects = engine.rows(f"""
        select warned_on, kind, instrument, reference, message from intermediate.{MARKET_CHECKS}
        where is_suspect order by kind, warned_on, instrument
    """)
    counts = engine.rows(f"select kind, count(*) as judged from intermediate.{MARKET_CHECKS} group by kind")
    judged = {row["kind"]: row["judged"] for row in counts}
    found = GateResult(warnings=[QualityWarning(MARKET, account=None, **row) for row in suspects])
    models = {model["name"]: model for _, model in yaml_entries(f"models/intermediate/{MARKET}/warnings", "models")}
    for kind, check in models[MARKET_CHECKS]["config"]["meta"]["checks"].items():
        if check["input"] in delivered:
            failed = sum(warning.kind == kind for warning in found.warnings)
            named = MARKET, check["input"], "market", kind, check["column"], "warning", check["expects"]
            found.results.append(CheckResult(*named, not failed, judged.get(kind, 0), failed))
    return found
