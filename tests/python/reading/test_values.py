"""Single values: what is read, and what is refused."""

import zoneinfo
from datetime import date, timedelta
from decimal import Decimal
from importlib.resources import files
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clearing.base.clock import time_zones
from clearing.base.project.declaration import inputs
from clearing.reading.cells import values
from clearing.reading.cells.clean_forms import is_clean_value, respelt
from clearing.reading.cells.habits import Habits
from clearing.reading.workspace import UnreadableError
from reading.deliveries import TRADES_HEADER, connection, read, write_files


def column(name):
    table, _, column_name = name.rpartition(".")
    return inputs()[table or "trades"].column(column_name)


READ = [
    ("price", "1 234,5", "1234.50000"),
    ("price", "1,234.5", "1234.50000"),
    ("price", "1.234.567,5", "1234567.50000"),
    ("price", "1'234.5", "1234.50000"),
    ("price", "0,001", "0.00100"),
    ("price", "−1,5", "-1.50000"),
    ("price", "(1.5)", "-1.50000"),
    ("price", "1e-05", "0.00001"),
    ("price", "11030.099999999999", "11030.10000"),
    ("buyer_fee", "1 500,00 ₽", "1500.00"),
    ("buyer_fee", "NULL", None),
    ("quantity", "10.0", "10"),
    ("trade_id", '="007"', "007"),
    ("trade_id", "12.0", "12"),
    ("trade_id", "12.10", "12.10"),
    ("trade_id", "ПП-12", "ПП-12"),
    ("buyer", " a1020e5\u200b", "A1020E5"),
    ("buyer", "MARKET", None),
    ("traded_at", "2026-03-24T23:30:00-05:00", "2026-03-25 07:30:00"),
    ("traded_at", "24.03.26 12:00:00,25", "2026-03-24 12:00:00.250000"),
    ("traded_at", "3/24/2026 12:05 AM", "2026-03-24 00:05:00"),
    ("status", "Отменена", "cancelled"),
    ("status", "Исполнена", None),
    ("calendar.date", "20260324", "2026-03-24"),
    ("calendar.date", "24-Mar-2026", "2026-03-24"),
    ("calendar.date", "24 марта 2026 г.", "2026-03-24"),
    ("calendar.date", "2026-03-23T21:00:00Z", "2026-03-24"),
    ("calendar.status", "Weekend session", "weekend_session"),
    ("calendar.is_settlement_day", "Нет", "false"),
    ("calendar.is_settlement_day", "ДА", "true"),
    ("contracts.option_type", "Колл", "call"),
    ("contracts.expiry_time", "2:00:00 PM", "14:00"),
    ("contracts.tick_currency", "usd", "USD"),
    ("contracts.k1_pct", "0,05 %", "0.050000"),
    ("exit_windows.opens_at", "9:30", "09:30:00"),
    ("exit_windows.opens_at", "24.03.2026 9:30", "2026-03-24 09:30:00"),
]
REFUSED = [
    ("price", "1,234", "ambiguous"),
    ("price", "1.2.3", "not a number"),
    ("price", "12 34", "not a number"),
    ("price", "inf", "not a number"),
    ("price", "1_000", "not a number"),
    ("price", "1.234567", "more than 5 decimals"),
    ("price", "1e-7", "more than 5 decimals"),
    ("price", "1" * 14, "whole digits"),
    ("price", "1.23E+06", "scientific notation"),
    ("buyer_fee", "500.005", "more than 2 decimals"),
    ("buyer_fee", "5%", "not a number"),
    ("quantity", "1.5", "not whole"),
    ("quantity", "1" * 16, "15 whole digits"),
    ("quantity", "0", "above zero"),
    ("contracts.max_spread", "-1", "negative"),
    ("collateral.haircut_pct", "100.5", "between 0 and 100"),
    ("trade_id", "2.05E+18", "scientific notation"),
    ("trade_id", "2,05002E+18", "scientific notation"),
    ("trade_id", "2050015240732542976.0", "float"),
    ("buyer", "701001", "leading zero"),
    ("buyer", "А101001", "Cyrillic"),
    ("buyer", "A10100", "7 Latin"),
    ("contract", "СNYRUBF", "Cyrillic"),
    ("contract", "#REF!", "spreadsheet error"),
    ("taker", "maker", "allowed"),
    ("traded_at", "03/04/2026 10:00", "ambiguous"),
    ("traded_at", "2026-03-24", "time of day is missing"),
    ("traded_at", "2026-02-30 10:00:00", "no such date"),
    ("traded_at", "2026-03-24 24:00:00", "no such date"),
    ("traded_at", "46105.5", "day count"),
    ("calendar.date", "2026-03-24 10:00:00", "has a time of day"),
]


@pytest.mark.parametrize(("name", "written", "value"), READ)
def test_value_is_read(name, written, value):
    assert values.parse(written, column(name), Habits()) == value


@pytest.mark.parametrize(("name", "written", "cause"), REFUSED)
def test_value_is_refused_on_both_paths(name, written, cause):
    with pytest.raises(UnreadableError, match=cause):
        values.parse(written, column(name), Habits())
    quick = f"select {is_clean_value(column(name), 'written')} from (select ? as written)"
    assert connection().execute(quick, [written]).fetchall() == [(False,)]


def test_only_real_days_are_clean():
    real = {str(date(2023, 1, 1) + timedelta(days)) for days in range(731)} | {"2096-02-29"}
    written = [f"{year}-{month:02}-{day:02}" for year in (2023, 2024) for month in range(14) for day in range(33)]
    clean = (
        f"select written from (select unnest(?) as written) where {is_clean_value(column('calendar.date'), 'written')}"
    )
    assert {day for (day,) in connection().execute(clean, [[*written, "2096-02-29", "2100-02-29"]]).fetchall()} == real


@pytest.mark.parametrize("name", ["price", "quantity", "contracts.tick_size", "calendar.date", "traded_at"])
def test_what_sql_respells_is_what_python_reads(name):
    written = ["".join(each) for size in range(1, 7) for each in product("01 ,.-", repeat=size)]
    written += ["1\xa0200,5", "12 345 678", "31.04.2026", "03.04.2026", "03.04.26 1", "03.04.2026 10:00:01.5"]
    select = f"select written, {respelt(column(name), 'written')} as clean from (select unnest(?) as written)"
    pairs = connection().execute(f"{select} where clean is not null", [written]).fetchall()
    assert pairs
    for text, clean in pairs:
        assert values.parse(text, column(name), Habits()) == values.parse(clean, column(name), Habits())


def test_offset_becomes_almaty_time_for_kase_whatever_the_systems_zone_files_say(tmp_path, request):
    write_files(tmp_path, {"Asia/Almaty": files("tzdata").joinpath("zoneinfo/Etc/GMT-6").read_bytes()})
    request.addfinalizer(zoneinfo.reset_tzpath)
    zoneinfo.reset_tzpath([tmp_path])
    zoneinfo.ZoneInfo.clear_cache()
    time_zones.cache_clear()
    assert values.parse("2026-06-10T10:00:00Z", column("traded_at"), Habits("kase")) == "2026-06-10 15:00:00"


@settings(deadline=None)
@given(st.integers(-(10**15), 10**15), st.sampled_from([("", "."), ("", ","), (" ", ","), (",", "."), (".", ",")]))
def test_amount_keeps_every_kopeck_in_any_locale(kopecks, marks):
    amount = Decimal(kopecks).scaleb(-2)
    written = f"{amount:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
    assert Decimal(values.parse(written, column("buyer_fee"), Habits())) == amount


@settings(deadline=None, max_examples=300)
@given(
    st.text("0129.,-+eE :/T'()Z%٣", max_size=22), st.sampled_from(["price", "quantity", "traded_at", "calendar.date"])
)
def test_any_text_is_read_or_refused(written, name):
    try:
        value = values.parse(written, column(name), Habits())
    except UnreadableError as error:
        assert error.remedy
    else:
        assert value is None or value.isascii()


def quotes(separator, day, *prices):
    rows = [[f"{day} 10:00:0{at}", "CNYRUBF", f'"{price}"'] for at, price in enumerate(prices)]
    return {"quotes.csv": "\n".join(map(separator.join, [["quoted_at", "instrument", "last"], *rows]))}


@pytest.mark.parametrize(
    ("delivered", "prices"),
    [
        (quotes(",", "2026-03-24", "12,746", "12,75"), ["12.746", "12.75"]),
        (quotes(";", "24.03.2026", "12,746"), ["12.746"]),
        (quotes(";", "24.03.2026", "12.746"), ["12.746"]),
        (quotes(",", "2026-03-24", "12,746", "12,746.5"), ["12746", "12746.5"]),
        (quotes(";", "24.03.2026", "12.746", "12.746,5"), ["12746", "12746.5"]),
    ],
)
def test_other_values_settle_an_ambiguous_number(tmp_path, delivered, prices):
    assert read(tmp_path, delivered).rows("quotes", "last") == prices


@pytest.mark.parametrize("prices", [("1,234",), ("1,234", "12.5"), ("1.234", "12,5")])
def test_number_that_nothing_settles_is_refused(tmp_path, prices):
    problem = read(tmp_path, quotes(";", "2026-03-24", *prices)).problem
    assert (problem.line, problem.value) == (2, prices[0])
    assert "ambiguous" in problem.cause


def test_a_dot_before_three_digits_of_an_amount_is_ambiguous_in_a_decimal_comma_file(tmp_path):
    cash = "movement_id;moved_at;account;amount\nM1;24.03.2026 10:00;A101001;1.500\n"
    assert "ambiguous" in read(tmp_path, {"cash_movements.csv": cash}).problem.cause


def test_all_faults_are_reported_at_once_and_capped(tmp_path):
    rows = [f"{number},2026-03-24 10:00:00,Si,A101001,,5,1.5," for number in range(25)]
    rows += ["good,2026-03-24 10:00:00,Si,A101001,,5,1,", "bad,,Si,701001,,5,1,"]
    cash = "movement_id,moved_at,account,amount\nM1,2026-03-24 10:00:00,A101001,500.005\n"
    result = read(tmp_path, {"trades.csv": TRADES_HEADER + "\n".join(rows), "cash_movements.csv": cash})
    found = [(each.table, each.line, each.column, each.key, each.value, each.more) for each in result.delivery.problems]
    assert found == [
        ("cash_movements", 2, "amount", "M1", "500.005", 0),
        *[("trades", number + 2, "quantity", str(number), "1.5", 15 if number == 9 else 0) for number in range(10)],
        ("trades", 28, "traded_at", "bad", None, 0),
        ("trades", 28, "buyer", "bad", "701001", 0),
    ]
    assert result.readable_rows("trades", "trade_id") == ["good"]


def test_ids_rounded_to_fifteen_digits_are_refused(tmp_path):
    rows = [f"2050015240732{digits}0000,2026-03-24 10:00:00,Si,A101001,,5,1," for digits in (54, 55)]
    assert "15th digit" in read(tmp_path, {"trades.csv": TRADES_HEADER + "\n".join(rows)}).problem.cause
