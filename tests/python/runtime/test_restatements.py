from decimal import Decimal

import duckdb
import pytest

from clearing.base.database.scratch import write_parquet
from clearing.base.project.marts import Mart
from clearing.warehouse.restatements import restatements

MART = Mart("cash", "derivatives", "", {}, {}, day="day", key=("day", "account"), carry=None)


@pytest.fixture
def compare(tmp_path):
    def compare(old, new, new_columns="account, amount, note"):
        db = duckdb.connect()
        files = []
        for name, rows, columns in (("old", old, "account, amount, note"), ("new", new, new_columns)):
            files.append([tmp_path / name] if rows else [])
            if rows:
                select = f"select date '2026-03-24' as day, * from (values {rows}) as rows({columns})"
                write_parquet(db, select, tmp_path / name)
        select = restatements(db, MART, *files, run_id=2)
        columns = "account, kind, column_name, old_value, new_value, difference"
        return db.execute(f"select {columns} from ({select}) order by all").fetchall()

    return compare


def test_each_changed_figure_has_a_row(compare):
    old = "('same', 1.00, 'x'), ('fix', 1.00, null), ('gone', 2.00, null), ('gone_idle', 0.00, null)"
    new = "('same', 1.00, 'x'), ('fix', 1.01, 'late'), ('come', 3.00, null)"
    assert compare(old, new) == [
        ("come", "added", "amount", None, "3.00", 3),
        ("fix", "changed", "amount", "1.00", "1.01", Decimal("0.01")),
        ("fix", "changed", "note", None, "late", None),
        ("gone", "removed", "amount", "2.00", None, -2),
    ]


def test_a_day_that_is_lost_is_restated(compare):
    assert compare("('a', 1.00, null)", None) == [("a", "removed", "amount", "1.00", None, -1)]


def test_rows_that_share_a_key_are_all_counted(compare):
    twice, four_times = "(null::text, 1.00, 'x'), " * 2, "(null::text, 1.00, 'x'), " * 4
    changes = compare(twice + "(null, 5.00, 'x')", four_times + "(null, 7.00, 'x')")
    assert sum(change[-1] or 0 for change in changes) == 4


def test_changed_models_are_compared_on_what_they_share(compare):
    changes = compare("('a', 1.00, 'x'), ('b', 1.00, 'x')", "('a', 1.000, 5), ('b', 1.001, 5)", "account, amount, note")
    assert changes == [("b", "changed", "amount", "1.000", "1.001", Decimal("0.001"))]
