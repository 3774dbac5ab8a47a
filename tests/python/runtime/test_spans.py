"""The days for which a landed file speaks."""

from datetime import date

import pytest

from clearing.landing.spans import deliveries
from runtime.desk import march, trades

HEADER = "trade_id,traded_at,contract,buyer,seller,price,quantity\n"


def spans(desk):
    return {(row["first_day"], row["last_day"]) for row in deliveries(desk.state) if "first_day" in row}


def empty(desk, name, **flags):
    (desk.input / name).write_text(HEADER)
    desk.deliver({}, **flags)


def test_a_file_speaks_from_its_first_day_to_each_of_its_last(desk):
    desk.deliver({"trades": trades(23, "1") + trades(26, "2") + trades(27, "3")})
    assert spans(desk) == {(march(23), march(day)) for day in (23, 26, 27)}


@pytest.mark.parametrize(
    ("name", "span"),
    [
        ("trades_2026-03-26.csv", (26, 26)),
        ("trades 20260326_235901.csv", (26, 26)),
        ("trades_24.03.2026-26.03.2026.csv", (24, 26)),
    ],
)
def test_a_file_speaks_for_the_days_that_it_names(desk, name, span):
    desk.deliver({"trades": trades(23, "1")})
    empty(desk, name)
    assert spans(desk) == {(march(23), march(23)), tuple(map(march, span))}


def test_each_new_empty_file_speaks_for_the_first_day_that_lacks_one(desk):
    desk.deliver({"trades_a": trades(26, "1") + trades(27, "2"), "trades_b": trades(31, "3")}, cleared=[25])
    empty(desk, "trades_c.csv", cleared=[26, 27, 30])
    assert (march(28), None) in spans(desk)
    empty(desk, "trades_d.csv")
    assert (date(2026, 4, 1), None) in spans(desk)


def test_a_file_that_is_emptied_or_undone_speaks_for_no_new_day(desk):
    desk.deliver({"trades_a": trades(23, "1"), "trades_wrong": trades(23, "2")}, cleared=[23])
    empty(desk, "trades_wrong.csv", replace=["trades_wrong.csv"])
    desk.deliver({"trades_b": trades(24, "3")})
    desk.undo()
    assert spans(desk) == {(march(23), march(23))}
