"""Marts are written while dbt is still building."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import duckdb
import pytest

from clearing.base.database.sql import parquet
from clearing.base.project.marts import marts
from clearing.building.dbt import Watch
from clearing.building.exporting import Exports
from clearing.warehouse.partitions import SAMPLED_ROWS, write_partitions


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


@pytest.mark.parametrize("days", [1, 2])
def test_columns_of_few_values_are_written_as_the_text_they_hold(tmp_path, days):
    mart = replace(marts()["daily_results"], few_values=("market", "component", "asset"))
    with duckdb.connect() as db:
        # The rare components lie beyond the first sample, and no row has an asset.
        db.execute(f"""
            create table results as
            select
                date '2026-04-01' + (range % {days})::int as trading_day, 'kase' as market, null::varchar as asset,
                case range - {2 * SAMPLED_ROWS} when 0 then null when 1 then 'it''s' when 2 then '' else 'fee' end
                    as component
            from range({3 * SAMPLED_ROWS})
        """)
        files = write_partitions(db, mart, "results", tmp_path / "results")
        written = db.sql(f"from {parquet(Path(each.path) for each in files)}")
        assert len(files) == days
        assert written.types == db.table("results").types
        assert Counter(written.fetchall()) == Counter(db.table("results").fetchall())
