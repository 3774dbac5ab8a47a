"""An intermediate table goes when its last reader has ended, and never before."""

from concurrent.futures import Future
from types import SimpleNamespace
from unittest.mock import patch

import duckdb
import pytest

from clearing import refresh
from clearing.building.exporting import Exports
from clearing.building.freeing import Freeing
from clearing.synthetic import BookSize, write_book

# Each node's schema, kind and parents.
NODES = {
    "trades": ("intermediate", "table", []),
    "legs": ("intermediate", "view", ["trades"]),
    "sides": ("intermediate", "view", ["legs"]),
    "totals": ("intermediate", "table", ["sides"]),
    "book": ("intermediate", "table", ["trades"]),
    "shares": ("intermediate", "table", []),
    "balances": ("marts", "table", ["totals", "book", "shares"]),
    "it_balances": ("tests", "test", ["balances", "totals"]),
}


@pytest.fixture
def db():
    with duckdb.connect() as db:
        for name, (_, kind, _) in NODES.items():
            if kind == "table":
                db.execute(f"create table {name} (amount {'double' if name == 'shares' else 'decimal(18, 2)'})")
        yield db


@pytest.fixture
def freeing(db):
    nodes = {
        name: SimpleNamespace(
            name=name,
            relation_name=name,
            schema=schema,
            config=SimpleNamespace(materialized=kind),
            depends_on=SimpleNamespace(nodes=parents),
        )
        for name, (schema, kind, parents) in NODES.items()
    }
    return Freeing(db.cursor(), nodes, kept={"book"})


def left_after(db, freeing, readers):
    for reader in readers:
        freeing.ended(reader)
    return {name for (name,) in db.sql("select table_name from duckdb_tables()").fetchall()}


def test_a_table_waits_for_those_who_read_it_through_views(db, freeing):
    assert "trades" in left_after(db, freeing, ["trades", "legs", "sides", "book"])
    assert "trades" not in left_after(db, freeing, ["totals"])


def test_a_table_waits_for_its_invariant_to_pass(db, freeing):
    assert "totals" in left_after(db, freeing, NODES.keys() - {"it_balances"})
    assert "totals" not in left_after(db, freeing, ["it_balances"])


def test_marts_kept_models_and_tables_with_floats_stay(db, freeing):
    assert left_after(db, freeing, NODES) == {"balances", "book", "shares"}


def test_nothing_goes_after_the_close(db, freeing):
    freeing.close()
    assert {"trades", "totals"} <= left_after(db, freeing, NODES)


@pytest.mark.slow
@pytest.mark.parametrize("written_late", [None, "cleared_trades"])
def test_a_refresh_frees_the_trades_unless_their_mart_is_yet_to_be_written(tmp_path, written_late):
    write_book(tmp_path / "book", BookSize(50, 20, 3), markets=["derivatives"])
    start, written, left = Exports.start, Exports.written, []

    def start_or_put_off(exports, model):
        if model == written_late:
            return Future()
        if writing := start(exports, model):
            writing.result()
        return writing

    def look_and_write(exports, names):
        left.extend(row["table_name"] for row in exports._engine.rows("select table_name from duckdb_tables()"))
        start(exports, written_late)
        return written(exports, names)

    with patch.object(Exports, "start", start_or_put_off), patch.object(Exports, "written", look_and_write):
        refresh(tmp_path / "book", tmp_path / "warehouse")
    assert ("int_trades" in left, "int_positions" in left) == (bool(written_late), False)
