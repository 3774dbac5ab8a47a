"""Any sequence of deliveries and corrections ends in the marts of one full build.

The demo book arrives over a few nights, with seeded mistakes that later nights mend.
`CLEARING_TEST_SEED=7 CLEARING_TEST_NIGHTS=9` draws another, longer sequence.
"""

import os
from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from clearing.warehouse.restatements import PROVENANCE
from support.books import read_book, write_book
from support.published import publish

SEED = int(os.environ.get("CLEARING_TEST_SEED", "1"))
NIGHTS = int(os.environ.get("CLEARING_TEST_NIGHTS", "3"))
# Inputs in which a missing, extra or wrong row is a business event, and the figure to get wrong.
FALLIBLE = {"cash_movements": "amount", "trades": "price", "kase_movements": "amount", "fx_trades": "price"}


def deliveries(book, days, rng):
    """Yields (through, files) for each night. Whatever is wrong in one night's file is mended on the next."""
    cuts = [*sorted(rng.sample(days[1:-1], NIGHTS - 1)), days[-1]]
    waiting, mended = dict(book), {}
    for night, cut in enumerate(cuts):
        files, mended = mended, {}
        for name, rows in waiting.items():
            dated_by = inputs()[name].dated_by
            # Calendars and specifications are known ahead of their dates.
            is_known_ahead = dated_by in (None, "date", "valid_from", "as_of") or cut == cuts[-1]
            due = [row for row in rows if is_known_ahead or row[dated_by][:10] <= str(cut)]
            waiting[name] = [row for row in rows if row not in due]
            files[f"{name}_{night}"] = due
            if name in FALLIBLE and due and cut != cuts[-1]:
                files[f"{name}_{night}"], mending = with_mistake(name, night, due, rng)
                mended |= mending
        yield cut, files


def with_mistake(name, night, rows, rng):
    (key,), figure = inputs()[name].key, FALLIBLE[name]
    chosen = rng.choice(rows[len(rows) // 2 :])
    right, others = ([row for row in rows if (row[key] == chosen[key]) == is_it] for is_it in (True, False))
    wrong = [row | {figure: Decimal(row[figure]) + 1} for row in right]
    extra = [row | {key: f"{row[key]}0000"} for row in right]
    return rng.choice(
        [
            (others, {f"{name}_{night}_late": right}),
            (others + wrong, {f"{name}_{night}_corrected": right}),
            (others + wrong, {f"{name}_{night}": rows}),
            (rows + extra, {f"{name}_{night}": rows}),
        ]
    )


@pytest.fixture(scope="module")
def nights(demo, demo_input, tmp_path_factory):
    folder = tmp_path_factory.mktemp("nights")
    book = {name: rows for name, rows in read_book(demo_input).items() if rows}
    days = [day for (day,) in demo.tuples("select distinct trading_day from marts.cleared_days order by 1")]
    published = []
    for through, files in deliveries(book, days, Random(SEED)):
        # These files are too short for an edit to show as one, so the operator says what it is.
        edited = [f"{name}.csv" for name in files if (folder / "input" / f"{name}.csv").exists()]
        published.append(publish(write_book(folder / "input", files), folder / "warehouse", through, replace=edited))
    return published


def rows_in(warehouse, mart):
    columns = ", ".join(f'"{name}"' for name in mart.types if name not in PROVENANCE)
    # One build drops no row and awaits no file, so it has none of the exceptions that say so.
    where = "where kind not in ('dropped_row', 'assumed_quiet')" if mart.name == "exceptions" else ""
    return Counter(warehouse.tuples(f"select {columns} from marts.{mart.name} {where}"))


@pytest.mark.slow
def test_the_nights_end_in_the_marts_of_one_full_build(nights, demo, markets):
    differences = {}
    for mart in marts().values():
        # The nights end on a named day and the demo by the clock, so only its next steps are overdue.
        if mart.market in (*markets, "books", "analytics") and mart.name != "timeline":
            nightly, full = rows_in(nights[-1], mart), rows_in(demo, mart)
            if nightly != full:
                differences[mart.name] = {"nightly": list(nightly - full)[:3], "full": list(full - nightly)[:3]}
    assert not differences, "\n".join(f"{mart}: {rows}" for mart, rows in differences.items())


@pytest.mark.slow
def test_the_sequence_reopened_some_days_but_not_all(nights, demo):
    first_day = demo.value("select min(trading_day) from marts.cleared_days")
    assert any(night.summary.restated_figures and night.summary.days_cleared[0] > first_day for night in nights)


def test_the_gates_warnings_reach_the_exceptions(demo):
    warned = demo.tuples("select check_name from marts.quality_results where severity = 'warning' and not success")
    assert warned
    assert set(warned) <= set(demo.tuples("select kind from marts.exceptions"))
