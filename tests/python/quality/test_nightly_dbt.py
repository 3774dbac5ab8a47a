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
