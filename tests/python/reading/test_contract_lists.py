"""What the exchange's list says about contracts: new assets, delivery dates and moved expiries."""

import pytest

from reading.deliveries import TRADES_HEADER, read
from reading.iss_files import SECURITY_COLUMNS, as_json, securities

# Its step of 0.1 dollars shows a rate of 83.4567.
EURODOLLAR = ["EDZ6", "ED-12.26", "ED", 1.125, 0.0001, 8.34567, 1000, "2026-12-17", 6000.0, 4.34, 1.45, 1.45]
TRADE = {"trades.csv": f"{TRADES_HEADER}1,2026-10-16 12:00:00,NWZ6,A101001,,300,1,\n"}


def new_asset(step_price, taker_fee, negotiated_fee, exercise_fee, step=1):
    terms = [10000, step, step_price, 1, "2026-12-17", 900, taker_fee, negotiated_fee, exercise_fee]
    return {"list.json": as_json(securities(rows=[EURODOLLAR, ["NWZ6", "NEW-12.26", "NEW", *terms]]))} | TRADE


@pytest.mark.parametrize(
    ("listed", "terms"),
    [
        # Worth 83,456.70: 6.33 + 4.68 for a taker, and 2.11 + 1.56 if negotiated.
        ((8.34567, 11.01, 3.67, 3.67), "USD,0.1,commodity,commodity,cash,unknown,True"),
        ((8.34567, 33.39, 16.69, 5.51), "USD,0.1,index,crypto,cash,unknown,True"),
        ((1, 1.98, 0.66, 0), "RUB,1,equity,equity,delivery,19:00,False"),
    ],
)
def test_new_asset_is_inferred_from_its_step_price_and_fees(tmp_path, listed, terms):
    result = read(tmp_path, new_asset(*listed))
    columns = "tick_currency, tick_value, asset_class, tariff_group, settlement, expiry_time, pays_exercise_fee"
    assert f"NEW,{terms}" in result.rows("contracts", f"asset, {columns}")
    assert f"tick currency {terms[:3]}" in result.rows("contracts", "inferred")[-1]


@pytest.mark.parametrize("listed", [(7.77777, 10.26, 3.42, 3.42), (1, 5, 5, 5), (1, None, None, None)])
def test_new_asset_that_fits_no_single_answer_is_asked_for(tmp_path, listed):
    problem = read(tmp_path, new_asset(*listed)).problem
    assert (problem.table, problem.key, problem.value) == ("assets", "NWZ6", "NEW")


def test_contract_listed_with_no_step_is_refused_by_name(tmp_path):
    listed = securities(rows=[["NWZ6", "Si-12.26", "Si", 80100, 0, 1, 1000, "2026-12-17", 1, 1, 1, 1]])
    problem = read(tmp_path, {"list.json": as_json(listed)} | TRADE).problem
    assert (problem.key, "MINSTEP" in problem.cause) == ("NWZ6", True)


def brent(day, last_day, delivery_day=None):
    row = ["BRX6", "BR-11.26", "BR", 70, 0.01, 8, 10, last_day, 1, 1, 1, 1, f"{day} 07:00:05", delivery_day or last_day]
    # Under the names that the moexalgo library gives.
    header = SECURITY_COLUMNS.lower().replace("secid", "ticker").split()
    return {f"tickers_{day}.csv": ",".join([*header, "lastdeldate"]) + "\n" + ",".join(map(str, row))}


def test_latest_list_moves_an_expiry_in_whatever_order_lists_come(tmp_path):
    versions = "valid_from, expiry_date, delivery_date"
    first, moved = brent("2026-10-15", "2026-10-30"), brent("2026-10-20", "2026-11-02", "2026-11-03")
    nightly = read(tmp_path, moved, after=read(tmp_path, first))
    expected = ["1900-01-01,2026-10-30,2026-10-30", "2026-10-20,2026-11-02,2026-11-03"]
    assert nightly.rows("contracts", versions) == read(tmp_path, first | moved).rows("contracts", versions) == expected
    assert "moved the last trading day from 2026-10-30 to 2026-11-02" in nightly.notices
    assert read(tmp_path, brent("2026-10-16", "2026-10-30"), after=nightly).rows("contracts", versions) == expected


def test_list_does_not_move_the_users_own_expiry(tmp_path):
    own = "contract,kind,asset_class,lot,tick_size,tick_value,expiry_date\nBRX6,future,commodity,10,0.01,8,2026-10-30\n"
    result = read(tmp_path, {"contracts.csv": own} | brent("2026-10-20", "2026-11-02"))
    assert result.rows("contracts", "expiry_date") == ["2026-10-30"]
    assert "the exchange lists expiry_date 2026-11-02" in result.notices


def test_first_list_of_the_year_puts_no_price_on_a_holiday(tmp_path):
    result = read(tmp_path, brent("2027-01-04", "2027-01-29"))
    assert result.rows("published_prices", "trading_day") == ["2026-12-30"]


def test_report_of_an_expiry_at_no_established_time_gives_the_evening_rate(tmp_path):
    f07 = "date;contract;execution;settl;tick_price;tick;lot_volume\n2026/06/01;BR-6.26;2026/06/01;70;8.1;0.01;10\n"
    result = read(tmp_path, {"f07.csv": f07})
    assert result.rows("contracts", "expiry_time") == ["unknown"]
    assert result.rows("indicative_rates") == ["2026-06-01,USD,19:00,81"]
