"""The warehouse as BI tools and backups see it."""

import os
import shutil
import sys
from pathlib import Path

import duckdb
import pytest

from runtime.toy import night
from support.published import Published

CASH = "select amount::int from marts.cash order by trading_day"
# `make test` installs it.
OLD_DUCKDB = Path(sys.prefix) / "duckdb1"


@pytest.mark.slow
@pytest.mark.parametrize("read_only", [True, False])
def test_an_open_reader_keeps_its_version_until_it_lets_go(site, read_only):
    with site.reader(read_only) as ask:
        # A pool does this, and its process then no longer holds DuckDB's lock on the file.
        ask(f"select octet_length(content) > 0 from read_blob('{site.warehouse / 'clearing.duckdb'}')")
        first_files = {path for path in site.stored() if "2026-03-24" in path.name}
        for amount in (-6, -7):
            site.deliver(night(24, amount))
            assert site.refresh(without_undo_points=True).status == 0
            assert site.cash() == [120, 120 + amount]
        assert ask(CASH) == [[120], [115]]
        assert ask("select sum(amount)::int from marts.journal where account = 'A100001'") == [[115]]
        assert len(list(site.warehouse.glob("store/marts/cash/2026-03-24*"))) == 2
    assert site.refresh().status == 0
    assert first_files
    assert not first_files & site.stored()


def test_a_moved_folder_opens_at_once_and_attaches_after_a_refresh(site):
    site.warehouse = site.warehouse.rename(site.warehouse.with_name("год=2026 [it's new]"))
    with site.reader() as ask:
        assert ask("select amount::int from reports.cash_report order by trading_day") == [[120], [115]]

    assert "Nothing new" in site.refresh().out
    with duckdb.connect() as db:
        catalog = str(site.warehouse / "clearing.duckdb").replace("'", "''")
        db.execute(f"attach '{catalog}' as books (read_only)")
        assert db.execute(CASH.replace("marts", "books.marts")).fetchall() == [(120,), (115,)]


def test_duckdb_1_reads_every_view_of_a_copy_of_the_demo(demo, site):
    if not OLD_DUCKDB.is_dir() and "CI" not in os.environ:
        pytest.skip("run `make test`, which installs DuckDB 1")
    site.warehouse = shutil.copytree(demo.folder, site.warehouse.with_name("restored"))
    names = Published(site.warehouse).tuples("select table_schema || '.' || table_name from information_schema.tables")
    with site.reader(python_path=OLD_DUCKDB) as ask:
        assert ask("select version()")[0][0].startswith("v1.")
        for (name,) in names:
            # As text, so that both versions' values are written alike.
            query = f"select columns(*)::varchar from {name} order by all"
            assert ask(query) == list(map(list, demo.tuples(query))), name


def test_a_warehouse_named_like_a_pattern_reads_its_own_files(site):
    neighbour = shutil.copytree(site.warehouse, site.warehouse.with_name("books1"))
    for path in neighbour.glob("store/*/*/*"):
        path.write_text("not ours")
    site.warehouse = site.warehouse.rename(site.warehouse.with_name("books[1]"))
    site.deliver(night(25, 7))
    assert site.refresh().status == 0
    assert site.cash() == [120, 115, 122]


def test_columns_carry_their_descriptions(site):
    query = "select comment from duckdb_columns() where table_name = 'cash' and column_name = 'amount'"
    assert site.query(query) == [("Cash at the close.",)]


def test_a_newer_format_is_not_touched(site):
    with duckdb.connect(site.warehouse / "clearing.duckdb") as db:
        db.execute("update state.saved set format_version = 99, document = 'anything'")
    assert_stops(site, "Upgrade clearing")


def test_someone_elses_database_is_not_replaced(site):
    (site.warehouse / "clearing.duckdb").unlink()
    duckdb.connect(site.warehouse / "clearing.duckdb").execute("create table mine as select 1").close()
    assert_stops(site, "was not written by `clearing refresh`")


def test_a_lost_catalog_does_not_cost_the_landed_files(site):
    (site.warehouse / "clearing.duckdb").unlink()
    assert_stops(site, "Restore it from a backup")


def assert_stops(site, message):
    stored = site.stored()
    ended = site.refresh()
    assert (ended.status, site.stored()) == (1, stored)
    assert message in ended.err
