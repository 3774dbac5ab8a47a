"""Marts are written while dbt is still building."""

from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from clearing.building.dbt import Watch
from clearing.building.exporting import Exports


def finished(name, resource_type, status):
    node = SimpleNamespace(node_name=name, resource_type=resource_type, node_status=status)
    return SimpleNamespace(info=SimpleNamespace(name="NodeFinished"), data=SimpleNamespace(node_info=node))


def test_only_a_mart_that_is_built_is_written_and_only_once(tmp_path):
    engine = Mock(**{"export.return_value": []})
    exports = Exports(engine, tmp_path)
    watch = Watch("exceptions", Mock(), exports.start)
    for node in [
        ("accounts", "seed", "success"),
        ("balances", "model", "error"),
        ("journal", "model", "skipped"),
        ("int_trades", "model", "success"),
        ("positions", "model", "success"),
        ("positions", "model", "success"),
    ]:
        watch.on_event(finished(*node))
    assert exports.written(["positions"]) == {"positions": []}
    exports.close()
    assert [call.args[0].name for call in engine.export.call_args_list] == ["positions"]


def test_a_failed_write_is_raised_to_the_publisher_and_not_in_dbt(tmp_path):
    exports = Exports(Mock(**{"export.side_effect": OSError("No space left on device")}), tmp_path)
    exports.start("positions")
    with pytest.raises(OSError, match="No space"):
        exports.written(["positions"])
