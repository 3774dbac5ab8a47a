"""The shipped project is compiled once. Other tests show that a planned build gives the marts of plain dbt."""

from unittest.mock import patch

import pytest

from benchmarks.agreement import agreeing_rows
from clearing import refresh
from clearing.building.plan import plan_of
from clearing.synthetic import BookSize, write_book


@pytest.mark.slow
def test_one_plan_serves_every_night_and_a_damaged_one_is_made_again(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    book, nightly, whole = (tmp_path / name for name in ("book", "nightly", "whole"))
    first_day, _ = write_book(book, BookSize(50, 20, 1, days=2), markets=["fx"])
    with patch("clearing.building.planned_dbt.plan_of", side_effect=plan_of) as planning:
        refresh(book, nightly, first_day)
        refresh(book, nightly)
        assert planning.call_count == 1

        (plan,) = (tmp_path / "cache").glob("clearing/dbt/*")
        plan.write_bytes(plan.read_bytes()[:1000])
        refresh(book, whole)
        assert planning.call_count == 2
    assert agreeing_rows(nightly, whole) > 100
