"""The gate's process serves one run after another."""

from contextlib import closing

import pytest

from clearing.base.failures import FailedError
from clearing.building.quality.records import GateRequest
from clearing.building.quality.worker import Gate, start_gate
from quality.landed import select_of, trade


def test_a_run_gets_its_own_answer_whatever_became_of_the_one_before(tmp_path):
    def ask(select):
        return closing(Gate(GateRequest({"trades": select}, {}, None, None, tmp_path)))

    with ask(select_of("trades", [trade("abandoned", "2026-06-08", quantity=0)])):
        pass
    with ask("select nonsense") as gate, pytest.raises(FailedError, match=r"gate could not run.*nonsense"):
        gate.answer()
    worker = start_gate()
    with ask(select_of("trades", [trade("wanted", "2026-06-08", quantity=0)])) as gate:
        assert {problem.key for problem in gate.answer()[0].problems} == {"wanted"}
    assert start_gate() is worker
