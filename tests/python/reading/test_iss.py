"""The exchange's ISS downloads."""

from decimal import Decimal

import pytest

from reading.deliveries import TRADES_HEADER, read, write_files
from reading.iss_files import (
    HISTORY,
    SECURITIES,
    SECURITY_COLUMNS,
    as_csv,
    as_json,
    as_xml,
    downloads,
    history,
    securities,
)
from support.published import publish

TERMS = "contract, alias, kind, asset_class, tick_size, tick_value, tick_currency, expiry_date, expiry_time"
ASSETS = (
    "asset,asset_class,tick_currency,tick_size,tick_value,expiry_time,settlement\nTEA,commodity,USD,1,0.1,19:00,cash\n"
)


def trade_in(code):
    return {"trades.csv": f"{TRADES_HEADER}1,2026-10-16 12:00:00,{code},A101001,,300,1,\n"}


@pytest.mark.parametrize("write", [as_json, as_csv, as_xml])
def test_downloads_are_told_by_content(tmp_path, write):
    result = read(tmp_path, downloads(write))
    assert result.rows("contracts", TERMS) == [
        "ED-12.26,EDZ6,future,currency,0.0001,0.1,USD,2026-12-17,19:00",
        "Eu-12.26,EuZ6,future,currency,1,1,RUB,2026-12-17,19:00",
        "Si-12.26,SiZ6,future,currency,1,1,RUB,2026-12-17,19:00",
        "USDRUBF,,perpetual,currency,0.01,10,RUB,,19:00",
    ]
    assert result.rows("published_prices") == [
        "2026-10-15,ED-12.26,19:00,1.125,",
        "2026-10-15,Eu-12.26,19:00,90000,",
        "2026-10-15,Si-12.26,19:00,80100,",
        "2026-10-15,TEA-12.26,19:00,300,",
        "2026-10-15,USDRUBF,19:00,80,0.012",
    ]
    assert [row for row in result.rows("contract_rates") if "Si" in row] == [
        "2026-10-15,Si-12.26,12000.5,,,,,",
        "2026-10-16,Si-12.26,12000.5,3.7,1.23,1.23,,",
    ]
    assert result.rows("indicative_rates") == ["2026-10-15,USD,14:00,80.5", "2026-10-15,USD,19:00,80"]
    assert result.rows("calendar") == ["2026-10-17,closed,", "2026-10-18,closed,", "2026-10-20,weekend_session,"]
    assert result.rows("quotes") == ["2026-10-29 15:40:10,Si-12.26,,,80201"]
    assert result.rows("trades") == []
    assert "TEA" in result.notices


def test_options_take_their_terms_from_their_codes(tmp_path):
    columns = (
        "SECID SHORTNAME ASSETCODE OPTIONTYPE STRIKE UNDERLYINGASSET MINSTEP STEPPRICE LASTTRADEDATE IMTIME IMNP IMBUY"
    )
    options = [
        ["Si85000BL6", "Si-12.26M171226CA85000", "Si", "C", 85000, "SiZ6", 1.0, 1.0, "2026-12-17"],
        ["Si80CW6", "SiP191126PE80", "Si", "P", 80, "USD000UTSTOM", 0.001, 0.1, "2026-11-19"],
    ]
    listed = {"securities": (columns, [[*row, "2026-10-16 07:00:05", 1500.5, 900] for row in options])}
    result = read(tmp_path, {"options.json": as_json(listed), "futures.json": as_json(securities())})
    contracts = result.rows("contracts", "alias, kind, underlying, option_type, exercise_style, strike, expiry_time")
    assert [row for row in contracts if "option" in row] == [
        "Si80CW6,premium_option,USD000UTSTOM,put,european,80,19:00",
        "Si85000BL6,margined_option,Si-12.26,call,american,85000,19:00",
    ]
    assert "SiP191126PE80,1500.5,900" in result.rows("contract_rates", "contract, initial_margin, long_margin")


@pytest.mark.parametrize(("present", "missing"), [(0, "start=3 of 5 rows"), (3, "start=0 of 5 rows")])
def test_missing_page_is_refused_even_beside_another_days(tmp_path, present, missing):
    files = {f"other{start}.json": as_json(history(start, day="2026-10-14")) for start in (0, 3)}
    problem = read(tmp_path, files | {"page.json": as_json(history(present))}).problem
    assert (problem.file, problem.key, problem.value) == ("page.json [history]", "2026-10-15", missing)


def test_corrected_page_may_come_alone(tmp_path):
    corrected = [HISTORY[0], ["SiZ6", "Si-12.26", "Si", 80101.0, 0.0], *HISTORY[2:]]
    result = read(tmp_path, {"page0.txt": as_json(history(0, corrected))}, after=read(tmp_path, downloads()))
    assert "Si-12.26,80101" in result.rows("published_prices", "instrument, settlement_price")


@pytest.mark.parametrize("name", ["list.txt", "list_of_monday.txt"])
def test_next_nights_list_changes_no_earlier_row(tmp_path, name):
    first = read(tmp_path, downloads())
    # The rouble worth of a dollar tick has moved, and two contracts are no longer listed.
    listed = [SECURITIES[0], [*SECURITIES[2][:5], 8.1, *SECURITIES[2][6:]]]
    second = read(tmp_path, {name: as_json(securities("2026-10-19", listed))}, after=first)
    assert second.rows("contracts") == first.rows("contracts")
    for table, new_day in (("contract_rates", "2026-10-19"), ("published_prices", "2026-10-16")):
        assert [row for row in second.rows(table) if not row.startswith(new_day)] == first.rows(table)
        assert len(second.rows(table)) == len(first.rows(table)) + 2


def test_own_contract_wins_and_gains_the_other_code(tmp_path):
    own = "contract,kind,asset_class,lot,tick_size,tick_value,max_spread\nSiZ6,future,currency,1000,1,2,30\n"
    result = read(tmp_path, downloads() | trade_in("Si-12.26"), after=read(tmp_path, {"contracts.csv": own}))
    assert [row for row in result.rows("contracts", "contract, alias, tick_value, max_spread") if "Si" in row] == [
        "SiZ6,Si-12.26,2,30"
    ]
    assert "SiZ6" in result.rows("published_prices", "instrument")
    assert "SiZ6: the exchange lists tick_value 1.0" in result.notices


def test_unknown_asset_is_asked_for_by_name_when_traded(tmp_path):
    problem = read(tmp_path, downloads() | trade_in("TEZ6")).problem
    assert (problem.table, problem.key, problem.value) == ("assets", "TEZ6", "TEA")


def test_asset_delivered_later_serves_the_earlier_list(tmp_path):
    result = read(tmp_path, {"assets.csv": ASSETS} | trade_in("TEZ6"), after=read(tmp_path, downloads()))
    assert "TEA-12.26,TEZ6,future,commodity,0.5,0.05,USD,2026-12-01,19:00" in result.rows("contracts", TERMS)


def test_tape_gives_way_to_real_quotes(tmp_path):
    quotes = "quoted_at,instrument,bid,ask\n2026-10-29 15:00:00,SiZ6,1,2\n"
    assert read(tmp_path, downloads() | {"quotes.csv": quotes}).rows("quotes") == ["2026-10-29 15:00:00,SiZ6,1,2,"]


def tape(*numbers):
    rows = [[number, "SiZ6", "2026-10-29", f"15:40:{number}", 80200, 1] for number in numbers]
    return as_json({"trades": ("TRADENO SECID TRADEDATE TRADETIME PRICE QUANTITY", rows)})


def test_gap_between_pages_of_a_tape_is_refused(tmp_path):
    problem = read(tmp_path, {"a.json": tape(10, 11), "b.json": tape(11, 12, 13), "d.json": tape(16, 17)}).problem
    assert (problem.key, problem.value) == ("SiZ6", "between 13 at 15:40:13 and 16 at 15:40:16")


def test_own_trades_with_the_tapes_headers_stay_trades(tmp_path):
    trades = "tradeno,ticker,tradedate,tradetime,price,qty,account,side\n1,SiZ6,2026-10-29,15:40:10,80200,1,A101001,B\n"
    assert read(tmp_path, {"trades.csv": trades}).rows("trades", "trade_id, buyer") == ["1,A101001"]


def test_finam_ticks_give_each_seconds_last_price(tmp_path):
    ticks = "<DATE>,<TIME>,<LAST>,<VOL>\n20261015,95801,85215.000000000,1\n20261015,95801,85217.000000000,4\n"
    result = read(tmp_path, {"SPFB.Si-12.26_261015_261015.txt": ticks})
    assert result.rows("quotes") == ["2026-10-15 09:58:01,Si-12.26,,,85217"]


def test_off_days_of_the_derivatives_market_become_the_calendar(tmp_path):
    days = [["2026-10-19", 0, None, "H"], ["2026-10-20", 1, "2026-10-21", "W"]]
    off_days = {"off_days": ("tradedate is_traded trade_session_date reason", days)}
    result = read(tmp_path, {"futures.csv": as_csv(off_days), "stock.json": as_json(off_days)})
    assert result.rows("calendar", "date, status, source_file") == [
        "2026-10-19,closed,futures.csv [off_days]",
        "2026-10-20,weekend_session,futures.csv [off_days]",
    ]
    assert "stock.json" in result.notices


FX_BOOK = {"fx_accounts.csv": "account\nMB01\n"}
CURRENCY_DAYS = {
    "currency.json": {"off_days": ("tradedate is_traded", [["2026-10-19", 0], ["2026-10-20", 1]])},
    "days.json": {"calendar": ("engine date is_work_day reason", [["currency", "2026-10-19", 0, "H"]])},
    "all.json": {"off_days": ("tradedate currency_workday futures_workday", [["2026-10-19", 0, 1]])},
}


@pytest.mark.parametrize("name", CURRENCY_DAYS)
def test_currency_calendar_serves_a_book_with_fx_whenever_that_comes(tmp_path, name):
    files = {name: as_json(CURRENCY_DAYS[name])}
    alone = read(tmp_path, files)
    assert alone.rows("fx_calendar") == []
    for result in (read(tmp_path, FX_BOOK, after=alone), read(tmp_path, files | FX_BOOK)):
        assert result.rows("fx_calendar")[0] == "2026-10-19,closed"
        assert "closed" not in result.rows("calendar", "status")


def si_list(made="07:00:05", cleared=80100, seen=None, margin=12000):
    row = [*SECURITIES[0][:8], margin, *SECURITIES[0][9:], f"2026-10-16 {made}", cleared]
    blocks = {"securities": (f"{SECURITY_COLUMNS} SETTLEPRICE_CLR", [row])}
    live = ("SECID SETTLEPRICE TRADEDATE SYSTIME", [["SiZ6", 80555, "2026-10-16", f"2026-10-16 {seen}"]])
    return as_json(blocks | ({"marketdata": live} if seen else {}))


@pytest.mark.parametrize(
    ("listed", "price"),
    [
        (si_list(), None),
        (si_list(seen="10:35:00"), None),
        (si_list(seen="19:05:00"), None),
        (si_list(cleared=80400, seen="15:00:00"), None),
        (si_list(cleared=80400), "80400"),
        (si_list(cleared=80400, seen="19:30:00"), "80400"),
        (si_list(seen="23:50:00"), "80100"),
        (si_list(made="19:05:00", cleared=80400), "80400"),
    ],
    ids=range(8),
)
def test_only_an_evening_list_gives_the_days_price(tmp_path, listed, price):
    prices = read(tmp_path, {"list.json": listed}).rows("published_prices", "trading_day, settlement_price")
    assert [row for row in prices if "10-16" in row] == ([f"2026-10-16,{price}"] if price else [])


def test_live_table_gives_no_price_under_any_name(tmp_path):
    files = {
        "a.json": as_json({"marketdata": ("SECID SETTLEPRICE TRADEDATE", [["SiZ6", 80555, "2026-10-16"]])}),
        "b.csv": "SECID,SETTLEPRICE,TRADEDATE,UPDATETIME\nSiZ6,80555,2026-10-16,10:35:14\n",
    }
    result = read(tmp_path, files)
    assert (result.rows("published_prices"), result.notices.count("live prices")) == ([], 2)


def test_wide_history_is_a_history(tmp_path):
    wide = "TRADEDATE,SECID,SETTLEPRICE,MINSTEP,STEPPRICE,LASTTRADEDATE\n2026-10-16,SiZ6,80400,1,1,2026-12-17\n"
    assert read(tmp_path, {"securities.csv": wide}).rows("published_prices") == ["2026-10-16,SiZ6,19:00,80400,"]


@pytest.mark.parametrize("deliveries", ["ab", "a b", "b a"])
def test_later_list_of_a_day_wins_in_any_order(tmp_path, deliveries):
    lists, result = {"a": si_list(made="16:13:41", margin=16900), "b": si_list()}, None
    for names in deliveries.split():
        result = read(tmp_path, {f"{name}.json": lists[name] for name in names}, after=result)
    assert result.rows("contract_rates", "valid_from, initial_margin")[-1] == "2026-10-16,16900"


def test_list_that_changes_a_tick_value_makes_a_new_version(tmp_path):
    first = read(tmp_path, {"a.json": as_json(securities(rows=SECURITIES[:1]))})
    changed = securities("2026-10-19", [[*SECURITIES[0][:5], 2.0, *SECURITIES[0][6:]]])
    result = read(tmp_path, {"b.json": as_json(changed)}, after=first)
    assert result.rows("contracts", "valid_from, tick_value") == ["1900-01-01,1", "2026-10-19,2"]


def test_margins_of_an_unknown_day_are_refused(tmp_path):
    undated = {"securities": (SECURITY_COLUMNS.removesuffix(" IMTIME"), SECURITIES[:1])}
    assert "IMTIME" in read(tmp_path, {"list.json": as_json(undated)}).problem.cause


def test_premium_option_needs_no_future(tmp_path):
    columns = "SECID SHORTNAME ASSETCODE OPTIONTYPE UNDERLYINGASSET MINSTEP STEPPRICE LASTTRADEDATE"
    options = [("IMOEX", "IMX"), ("NVTK", "NOTK"), ("NEWCO", "NEWC")]
    rows = [[asset, f"{base}P161226CE100", asset, "C", base, 0.01, 0.01, "2026-12-16"] for base, asset in options]
    result = read(tmp_path, {"options.json": as_json({"securities": (columns, rows)})})
    assert result.rows("contracts", "asset, kind, asset_class, underlying, inferred is null") == [
        "IMX,premium_option,index,IMOEX,True",
        "NEWC,premium_option,equity,NEWCO,False",
        "NOTK,premium_option,equity,NVTK,True",
    ]


def test_dividend_index_adjusts_its_perpetual(tmp_path):
    closes = [["IMOEXDIV", "2026-07-16", 0], ["IMOEXDIV", "2026-07-17", 12.5], ["IMOEX", "2026-07-17", 2400]]
    index = as_json({"history": ("BOARDID SECID TRADEDATE CLOSE", [["RTSI", *row] for row in closes])})
    result = read(tmp_path, {"index.json": index})
    assert result.rows("dividend_adjustments") == ["2026-07-16,IMOEXF,0", "2026-07-17,IMOEXF,12.5"]
    assert result.rows("published_prices") == []


def test_margin_list_adds_the_long_side_until_the_next_days_list(tmp_path):
    margins = (
        '<rtsdata moment="2026-10-16 12:00:00"><contract type="F"><item symbol="SiZ6" code="Si-12.26" '
        'initial_margin="11000.2500000" sell_deposit_high_risk="12000.50"/></contract></rtsdata>'
    )
    files = {f"{day}.json": as_json(securities(day, SECURITIES[:1])) for day in ("2026-10-16", "2026-10-19")}
    result = read(tmp_path, files | {"go.xml": margins})
    assert result.rows("contract_rates", "valid_from, initial_margin, long_margin, taker_fee")[1:] == [
        "2026-10-16,12000.5,11000.25,3.7",
        "2026-10-19,12000.5,,3.7",
    ]


def test_downloads_clear_a_day_without_own_contracts_or_prices(tmp_path):
    book = {
        "cash_movements.csv": "movement_id,moved_at,account,amount,bank fee\n1,2026-10-15 12:00,A101001,10,1.5\n",
        "opening_balances.csv": "as_of,account,amount\n2026-10-14,A101001,100000\n",
        "trades.csv": TRADES_HEADER + "1,2026-10-15 12:00:00,SiZ6,A101001,,80000,2,\n"
        "2,2026-10-15 12:00:00,Si-12.26,,A101001,80050,1,\n"
        "3,2026-10-15 12:00:00,EDZ6,A101001,,1.124,1,\n"
        "4,2026-10-15 12:00:00,USDRUBF,A101001,,79.9,1,\n",
    }
    published = publish(write_files(tmp_path / "input", downloads() | book), tmp_path / "warehouse")
    assert published.tuples(
        "select trading_day::text, contract, pos_end, vm from marts.positions order by contract"
    ) == [
        ("2026-10-15", "ED-12.26", 1, 80),  # 10 ticks of 0.1 dollars at 80
        ("2026-10-15", "Si-12.26", 1, 150),  # 2 x 100 - 50
        ("2026-10-15", "USDRUBF", 1, 88),  # 100, less funding of 12
    ]
    assert published.value("select initial_margin from marts.balances where session = 'mtm'") == Decimal("30000.50")
    assert published.tuples("select reference from marts.exceptions where kind = 'unused_column'") == [("bank fee",)]
