"""Refreshed within the day, with only the rows stamped by then, the demo ends as one build and is never restated."""

from datetime import date, datetime
from zipfile import ZipFile

import pytest

from clearing.base.project.files import DEMO_DIR
from clearing.publishing.exports import fx as fx_exports
from support.books import merged, read_book
from support.moments import assert_ends_as_one_build, random_moments, replay
from support.published import clear

pytestmark = pytest.mark.slow

LAST_DAY = date(2026, 6, 19)
# A trade before the opening, and a notice that comes after that trade's extract.
BOOK = merged(
    read_book(DEMO_DIR / "fx"),
    {
        "fx_trades": "trade_id,traded_at,instrument,buyer,seller,price,quantity\n"
        "early,2026-06-19 09:00:00,EURRUB_TOD,URAL01,NEVA01,91,1000",
        "fx_settlement_requests": "member,requested_at,notified_at\nNEVA,2026-06-19 13:50:00,2026-06-19 15:40:00",
    },
)
# Holidays are known from the start. The market's closed day comes on the day, and so rebuilds the whole book.
KNOWN_AHEAD = {"fx_holidays": lambda row: ""}


def issued(warehouse, folder):
    with warehouse.connect() as db:
        (package,) = fx_exports.export(db, LAST_DAY, folder)
    return sorted(name for name in ZipFile(package).namelist() if name.startswith("NEVA/"))


def test_each_figure_comes_at_its_time_and_stays(tmp_path):
    before, at = datetime(2026, 6, 19, 15, 29, 59), datetime(2026, 6, 19, 15, 30)
    moments = [*random_moments(1, "2026-06-11 10:00", "2026-06-19 00:00", 2), before, at]
    seen = {}
    for moment, warehouse in zip(moments, replay(BOOK, tmp_path / "replay", moments, KNOWN_AHEAD), strict=True):
        if moment in (before, at):
            seen[moment] = issued(warehouse, tmp_path)
    assert seen[before] == ["NEVA/trade_extract_4-1_20260619_111500.csv"]
    assert seen[at] == [*seen[before], "NEVA/trade_extract_4-6_20260619_153000.csv"]

    # 00303 settled its euros early, at 11:00. 00101's notice has not come, and 00202's order does not cover euros.
    due = "select settlement_code from marts.payments_due where settle_day = ? and asset = 'EUR' order by 1"
    assert warehouse.tuples(due, LAST_DAY) == [("00101",), ("00202",)]
    steps = dict(warehouse.tuples("select step, state from marts.timeline where trading_day = ?", LAST_DAY))
    assert (steps["extract 4.6"], steps["extract 4.8"], steps["close"]) == ("done", "later", "later")

    assert_ends_as_one_build(BOOK, tmp_path / "replay", LAST_DAY, clear(BOOK, tmp_path / "whole", LAST_DAY))
