"""Plain `dbt build` as a nightly job: safe, incremental, and equal to one build.

`CLEARING_TEST_SEED=7 CLEARING_TEST_NIGHTS=6` draws other nights.
"""

import os
import shutil
from collections import Counter
from decimal import Decimal
from random import Random

import duckdb
import pytest

from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from clearing.base.project.scaffold import write_project
from clearing.warehouse.restatements import PROVENANCE
from support.books import read_book
from support.dbt import Build, load_book

pytestmark = pytest.mark.slow

SEED = int(os.environ.get("CLEARING_TEST_SEED", "1"))
NIGHTS = int(os.environ.get("CLEARING_TEST_NIGHTS", "3"))
# Inputs in which a missing, extra or wrong row is a business event, and the figure to get wrong.
FALLIBLE = {"cash_movements": "amount", "trades": "price", "kase_movements": "amount", "fx_trades": "price"}
WITHOUT_UNIT_TESTS = "--exclude-resource-type=unit_test"


def as_loaded(book, cut, rng):
    """The tables on one night: all that is known by then, with a mistake in the last rows of some."""
    tables = {}
    for name, rows in book.items():
        dated_by = inputs()[name].dated_by
        is_known_ahead = dated_by in (None, "date", "valid_from", "as_of")
        due = tables[name] = [row for row in rows if is_known_ahead or row[dated_by][:10] <= str(cut)]
        if name in FALLIBLE and len(due) > 1:
            (key,), figure = inputs()[name].key, FALLIBLE[name]
            chosen = max(due, key=lambda row: row[dated_by])[key]
            right, others = ([row for row in due if (row[key] == chosen) == is_it] for is_it in (True, False))
            wrong = [row | {figure: Decimal(row[figure]) + 1} for row in right]
            extra = [row | {key: f"{row[key]}0000"} for row in right]
            tables[name] = rng.choice([others, others + wrong, due + extra])
    return tables


def run_sql(build, statements):
    with duckdb.connect(str(build.path)) as db:
        db.execute(statements)


def reload(build, tables):
    if build.path.exists():
        run_sql(build, "drop schema raw cascade")
    load_book(tables, build.folder)
    shutil.rmtree(build.folder / "input")


def rows_in(database, mart):
    columns = ", ".join(f'"{name}"' for name in mart.types if name not in PROVENANCE)
    return Counter(database.tuples(f"select {columns} from marts.{mart.name}"))


@pytest.fixture(scope="module")
def variables(markets):
    return {"clearing_inputs": "tables", "clearing_markets": markets}


@pytest.fixture(scope="module")
def nights(demo, demo_input, variables, tmp_path_factory):
    build, rng = Build(tmp_path_factory.mktemp("nightly")), Random(SEED)
    book = {name: rows for name, rows in read_book(demo_input).items() if rows}
    days = [day for (day,) in demo.tuples("select distinct trading_day from marts.cleared_days order by 1")]
    for cut in sorted(rng.sample(days[3:-1], NIGHTS - 1)):
        reload(build, as_loaded(book, cut, rng))
        # As a clock: a var that changes each night would also cost a parse.
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("CLEARING_NOW", f"{cut} 23:59:59")
            build.dbt("build", WITHOUT_UNIT_TESTS, variables=variables)
    reload(build, book)
    build.dbt("build", WITHOUT_UNIT_TESTS, variables=variables)
    return build


def test_nights_with_corrections_end_in_the_marts_of_one_build(nights, demo, markets):
    differences = {}
    for mart in marts().values():
        if mart.market in (*markets, "books", "analytics"):
            nightly, full = rows_in(nights, mart), rows_in(demo, mart)
            if nightly != full:
                differences[mart.name] = {"nightly": list(nightly - full)[:3], "full": list(full - nightly)[:3]}
    assert not differences, "\n".join(f"{mart}: {rows}" for mart, rows in differences.items())
    assert nights.tuples("from reports.mon order by all") == demo.tuples("from reports.mon order by all")


def test_the_last_night_carried_the_early_days_and_shows_them_to_other_models(nights):
    days = "select count(distinct trading_day) from {}"
    assert 0 < nights.value(days.format("marts_draft.positions__window")) < nights.value(days.format("marts.positions"))
    assert nights.tuples("from marts_draft.positions order by all") == nights.tuples(
        "from marts.positions order by all"
    )


def test_a_misnamed_table_stops_the_build_and_no_other_command_publishes(nights, variables, tmp_path):
    build = Build(shutil.copytree(nights.folder, tmp_path / "copy"))
    before = rows_in(build, marts()["balances"])
    run_sql(build, "alter table raw.trades rename to trade; update raw.opening_balances set amount = '1'")
    run = build.dbt("build", WITHOUT_UNIT_TESTS, variables=variables, check=False)
    faults = build.tuples("select input_name, bad_value from intermediate.int_input_faults order by all")
    assert (run.returncode, faults) == (1, [("trades", "trade"), ("trades", None)])
    assert build.dbt("run", "--select=calendar", variables=variables).stdout.count("The marts are as they were") == 1
    build.dbt("compile", "--select=positions", variables=variables)
    assert "the demo would overwrite them" in build.dbt("build", "--select=int_run", check=False).stdout
    assert rows_in(build, marts()["balances"]) == before


def test_an_id_of_a_carried_day_cannot_be_used_again(nights, variables, tmp_path):
    build = Build(shutil.copytree(nights.folder, tmp_path / "copy"))
    first = build.value("select min_by(trade_id, traded_at) from raw.trades")
    again = f"select * replace (' {first}' as trade_id) from raw.trades order by traded_at desc limit 1"
    run_sql(build, f"insert into raw.trades {again}")
    build.dbt("run", "--select=+int_input_faults", variables=variables, check=False)
    assert build.value("select count(*) from intermediate.int_last_carried_days where market = 'derivatives'") == 1
    faults = build.tuples("select row_key, cause from intermediate.int_input_faults")
    assert faults == [(first, "rows with the same key have different values")]


def test_a_killed_an_empty_and_a_failed_build_publish_nothing_and_a_retry_does(nights, variables, tmp_path):
    build = Build(shutil.copytree(nights.folder, tmp_path / "copy"))
    cash = "select sum(in_out_netto) from marts.balances where session = 'mtm'"
    before, published = build.value(cash), rows_in(build, marts()["balances"])
    deposit = "select * replace ('late' as movement_id, '7' as amount) from raw.cash_movements order by moved_at desc"
    run_sql(build, f"insert into raw.cash_movements {deposit} limit 1")

    with build.started("build", WITHOUT_UNIT_TESTS, variables=variables) as process:
        assert any("OK created" in line and "marts_draft.journal" in line for line in process.stdout)
        process.kill()
    assert rows_in(build, marts()["balances"]) == published
    build.dbt("build", "--empty", WITHOUT_UNIT_TESTS, variables=variables)
    assert rows_in(build, marts()["balances"]) == published

    run_sql(build, "drop view marts_draft.journal; create table marts_draft.journal (is_in_the_way boolean)")
    assert build.dbt("build", WITHOUT_UNIT_TESTS, variables=variables, check=False).returncode == 1
    assert rows_in(build, marts()["balances"]) == published
    run_sql(build, "drop table marts_draft.journal")
    build.dbt("retry")
    assert build.value(cash) == before + 7


def test_a_changed_macro_clears_every_day_again(nights, variables, tmp_path):
    build, project = Build(shutil.copytree(nights.folder, tmp_path / "copy")), tmp_path / "project"
    write_project(project)

    def markets_carried():
        build.dbt("run", "--select=+int_last_carried_days", f"--project-dir={project}", variables=variables)
        return build.value("select count(*) from intermediate.int_last_carried_days")

    assert markets_carried() > 0
    macro = project / "macros" / "effective_dating.sql"
    macro.write_text(macro.read_text("utf-8").replace("select", "select all"), "utf-8")
    assert markets_carried() == 0
