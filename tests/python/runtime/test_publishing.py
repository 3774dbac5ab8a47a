"""Which files a window replaces, without dbt."""

from datetime import datetime

import duckdb
import pytest

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import parquet
from clearing.landing.window import Window, carried_sources
from clearing.warehouse import publishing
from clearing.warehouse.folder import Folder
from clearing.warehouse.publishing import Publication
from clearing.warehouse.state import Partition, State
from runtime.desk import march


@pytest.fixture
def publish(tmp_path):
    """Publishes `positions` with one figure a day. Returns the figures published and how many were restated."""
    db, folder, state = duckdb.connect(), Folder(tmp_path), State()

    def publish(run_id, first_day, figures, cleared):
        exported = []
        for day, figure in figures.items():
            row = f"select date '{march(day)}' as trading_day, 'A' as account, 'C' as contract, {figure} as pos_end"
            exported.append(
                Partition(
                    str(tmp_path / str(day)), write_parquet(db, row, tmp_path / str(day)), march(day), "derivatives"
                )
            )
        window = Window({"derivatives": march(first_day)} if first_day else {})
        publication = Publication(db, folder, state, run_id)
        restated = publication.replace_days({"positions": exported}, window)
        publication.record_days([("derivatives", march(day)) for day in cleared], window)
        files = parquet(tmp_path / partition.path for partition in state.marts["positions"])
        return dict(db.execute(f"select day(trading_day), pos_end from {files}").fetchall()), restated

    publish.state = state
    return publish


def test_rows_of_the_open_day_are_replaced_without_being_restated(publish):
    publish(1, None, {23: 1, 24: 2}, cleared=[23])
    assert publish(2, 24, {24: 3}, cleared=[24]) == ({23: 1, 24: 3}, 0)


def test_what_an_open_day_has_shown_is_restated_when_it_changes(publish):
    publish(1, None, {23: 1, 24: 2}, cleared=[23])
    publish.state.as_of = {"derivatives": datetime(2026, 3, 24, 20)}
    assert publish(2, 24, {24: 3, 25: 4}, cleared=[24, 25]) == ({23: 1, 24: 3, 25: 4}, 1)


@pytest.mark.parametrize("rows_at_once", [1, 1000])
def test_a_reopening_replaces_its_days_and_may_lose_one(publish, monkeypatch, rows_at_once):
    monkeypatch.setattr(publishing, "ROWS_COMPARED_AT_ONCE", rows_at_once)
    publish(1, None, {23: 1, 24: 2, 25: 3, 26: 4}, cleared=[23, 24, 25, 26])
    assert publish(2, 24, {23: 9, 24: 2, 26: 5}, cleared=[24, 26]) == ({23: 1, 24: 2, 26: 5}, 2)
    assert publish.state.cleared_days == {"derivatives": [march(23), march(24), march(26)]}


def test_a_day_that_closed_with_no_positions_carries_none(publish, tmp_path):
    publish(1, None, {23: 1}, cleared=[23, 24])
    assert carried_sources(tmp_path, publish.state, Window({"derivatives": march(24)}))["positions"].rows == 1
    assert carried_sources(tmp_path, publish.state, Window({"derivatives": march(25)})) == {}
