"""Which changes of the user's own models are restatements of closed days."""

from datetime import date

import duckdb
import pytest

from clearing.base.database.scratch import write_parquet
from clearing.building.own_models.restating import restate_closed_days
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import OwnMart, OwnModels, Partition, State


@pytest.mark.parametrize(
    ("select", "is_edited", "figures"),
    [
        ("select date '2026-04-15' as trading_day, {} as fee", False, 1),
        ("select date '2026-04-16' as trading_day, {} as fee", True, 0),
        ("select date '2026-03-01' as month, 'a' as account, {}::double as fee", False, 1),
        ("select date '2026-04-01' as month, {} as fee", False, 0),
        ("select date '2026-04-01' as trading_day, {}::text as grade", False, 1),
        ("select {} as total", False, 0),
        ("select {} as total", True, 1),
    ],
)
def test_the_books_are_closed_through_15_april(tmp_path, select, is_edited, figures):
    versions = []
    for value in (1, 2):
        write_parquet(duckdb.connect(), select.format(value), tmp_path / f"{value}.parquet")
        mart = OwnMart(Partition(f"{value}.parquet", 1), "", {}, is_incremental=False)
        versions.append(OwnModels("models", str(value * is_edited), True, {"fees": mart}))
    state = State(closed={"derivatives": date(2026, 4, 15)}, own_models=versions[1])
    assert restate_closed_days(Folder(tmp_path), state, versions[0], 2, is_reopened=False) == figures
