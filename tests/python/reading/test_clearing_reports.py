"""The clearing house's reports as input."""

import pytest

from reading.deliveries import read, zipped

DEALS = "id_deal;isin;price;vol;kod_sell;kod_buy;date;time;fee_buy;fee_sell;date_clr;signs_buy;signs_sell"
MON = "date;kod;account;type;amount_end;var_marg_mtm;prem_mtm;charges_mtm;vat_ex"
FPOS = "date;kod;account;isin;pos_beg;pos_end"
F07 = "date;contract;execution;settl;tick_price;tick;lot_volume;deposit;swap_rate"
O07 = "date;contract;execution;tick_price;tick;fut_contr;strike;put;evrop;volat;theorprice"
OPTION = "BR-7.26M250626PA70"
TRADE = "trade_id, traded_at, buyer, seller, taker, buyer_fee, seller_fee"
OPENING = "as_of, account, amount, vm_mtm, premium_mtm, charges_mtm"


def report(*lines):
    return "".join(f"{line}\r\n" for line in lines).encode("cp1251")


def reports_of(day, deals=()):
    amount = day[-2:]
    return {
        "monA100.csv": report(
            MON,
            f"{day};A100000;RF;MN;{amount}.00;1.50;0;-0.25;0",
            f"{day};A101000;BF;MN;{amount}.00;1.50;0;-0.25;0",
            f"{day};A101001;CL;MN;{amount}.00;1.50;0;-0.25;0",
            f"{day};A101001;CL;PL;900.00;0;0;0;0",
        ),
        "fposA100.csv": report(
            FPOS, f"{day};A101000;BF;BR-7.26;0;-3", f"{day};A101001;CL;BR-7.26;0;-3", f"{day};A101001;CL;USDRUBF;1;0"
        ),
        "f04_A100.csv": report(DEALS, *deals),
        "payA100.csv": report("date;kod;account;type;id_pay;type_pay;pay;name", f"{day};A101001;CL;MN;1;7;-5;Сбор"),
        "f07.csv": report(
            F07,
            f"{day};BR-7.26;2026/07/01;70.15;8.01234;0.01;10;6{amount};",
            f"{day};USDRUBF;;80.1;10;0.01;1000;9;0.02",
        ),
        "o07.csv": report(O07, f"{day};{OPTION};2026/06/25;8.01234;0.01;BR-7.26;70;P;A;30;1.25"),
    }


FRIDAY = reports_of("2026/06/05", ["1;BR-7.26;70;3;A101001;;2026/06/05;12:00:00;0;1;05.06.2026;0;0"])
MONDAY = reports_of(
    "2026/06/08",
    [
        "2;BR-7.26;70;2;B101001;A101001;2026/06/06;12:00:00;1.50;0.00;08.06.2026;0;0",
        f"3;BR-7.26;70;1;;A101001;2026/06/08;12:00:00;0.40;0.00;08.06.2026;{0x4000000};0",
        f"4;BR-7.26;70;1;;A101001;2026/06/08;23:50:00;0;0;08.06.2026;{0x20};0",
        f"5;USDRUBF;80;1;A101001;;2026/06/08;23:50:00;0;0;08.06.2026;0;{0x400000000000000}",
    ],
)


def assert_opens_on_friday_and_trades_on_monday(result):
    assert result.rows("opening_balances", OPENING) == ["2026-06-05,A101001,5,1.5,0,-0.25"]
    assert result.rows("opening_positions", "as_of, account, contract, quantity") == ["2026-06-05,A101001,BR-7.26,-3"]
    assert result.rows("collateral") == ["2026-06-05,A101001,MON_COLLATERAL,900,0"]
    assert result.rows("trades", TRADE) == [
        "2,2026-06-06 12:00:00,A101001,B101001,,1.5,0",
        "3,2026-06-08 12:00:00,A101001,,negotiated,0.4,",
    ]
    assert result.rows("indicative_rates") == ["2026-06-05,USD,19:00,80.1234", "2026-06-08,USD,19:00,80.1234"]
    assert len(result.rows("published_prices")) == 6


def test_packages_with_overlapping_firm_levels(tmp_path):
    seller = report(DEALS, "2;BR-7.26;70;2;B101001;;2026/06/06;12:00:00;0.00;0.00;08.06.2026;0;0")
    monday = MONDAY | {"f04_A101.csv": MONDAY["f04_A100.csv"], "f04_B100.csv": seller}
    friday = FRIDAY | {"monA101.csv": FRIDAY["monA100.csv"]}
    settlement = {"monsettlA100.csv": reports_of("2026/06/04")["monA100.csv"]}
    packages = {"FO20260605_2.zip": friday, "FO20260608_2.zip": monday, "SETTLE20260604.zip": settlement}
    result = read(tmp_path, {name: zipped(members) for name, members in packages.items()})
    assert_opens_on_friday_and_trades_on_monday(result)
    assert result.rows("contracts", "contract, kind, tick_value, tick_currency, underlying, option_type, strike") == [
        "BR-7.26,future,0.1,USD,,,",
        f"{OPTION},margined_option,0.1,USD,BR-7.26,put,70",
        "USDRUBF,perpetual,10,RUB,USDRUB_TOM,,",
    ]
    assert result.rows("published_prices")[3:] == [
        "2026-06-08,BR-7.26,19:00,70.15,",
        f"2026-06-08,{OPTION},19:00,1.25,",
        "2026-06-08,USDRUBF,19:00,80.1,0.02",
    ]
    assert "option exercise 2, perpetual exit 2" in result.notices


@pytest.mark.parametrize("folder", ["monday/", ""], ids=["new names", "same names"])
def test_later_night_keeps_the_opening_state(tmp_path, folder):
    monday = {folder + name: content for name, content in MONDAY.items()}
    assert_opens_on_friday_and_trades_on_monday(read(tmp_path, monday, after=read(tmp_path, FRIDAY)))


def test_report_overwritten_every_night_loses_no_trade(tmp_path):
    tuesday = report(DEALS, "9;BR-7.26;70;1;;A101001;2026/06/09;12:00:00;0;0;09.06.2026;0;0")
    first = read(tmp_path, {"f04_A100.csv": MONDAY["f04_A100.csv"]})
    second = read(tmp_path, {"f04_A100.csv": tuesday}, after=first)
    assert second.rows("trades", "trade_id") == ["2", "3", "9"]
    corrected = read(tmp_path, {"f04_A100.csv": tuesday.replace(b"\n9;", b"\n8;")}, after=second)
    assert corrected.rows("trades", "trade_id") == ["2", "3", "8"]


def test_report_does_not_become_the_opening_of_a_book_started_empty(tmp_path):
    first = read(tmp_path, {"f04.csv": FRIDAY["f04_A100.csv"]})
    assert read(tmp_path, MONDAY, after=first).rows("opening_balances") == []


def test_spread_reports_and_unknown_ones_in_a_package_are_left_out(tmp_path):
    header = "ID_DEAL;ISIN;PRICE1;PRICE;VOL;KOD_SELL;KOD_BUY;DATE;TIME"
    spread = f"{header}\n7;Si-6.26-9.26;80000;1250;3;;A101001;08.06.2026;12:00"
    package = zipped({"multilegf04_A100.csv": spread, "riskparams.csv": "base;limit\nSi;1\n"})
    result = read(tmp_path, {"FO20260608_2.zip": package})
    assert (result.rows("trades"), len(result.delivery.notices)) == ([], 2)


def test_margin_from_f07_keeps_the_users_fees(tmp_path):
    own = "valid_from,contract,initial_margin,exercise_fee\n2026-06-01,BR-7.26,500,2.5\n"
    result = read(tmp_path, {"f07.csv": MONDAY["f07.csv"]}, after=read(tmp_path, {"contract_rates.csv": own}))
    assert "2026-06-08,BR-7.26,608,,,2.5,," in result.rows("contract_rates")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (report(MON, "2026/06/05;A100000;RF;MN;5;0;0;0;0"), "firm-level rows only"),
        (report(DEALS, "1;Si;70;3;A101001;;2026/06/05;12:00:00;0;1;05.06.2026;0;2,88E+17"), "signs_sell"),
        (report(DEALS, "1;Si;70;3;701001;;2026/06/05;12:00:00;0;1;05.06.2026;0;0"), "leading zero"),
    ],
)
def test_damaged_report_is_refused_at_its_line(tmp_path, content, cause):
    problem = read(tmp_path, {"report.csv": content}).problem
    assert (problem.file, problem.line) == ("report.csv", 2)
    assert cause in problem.cause


def test_deal_with_neither_side_is_refused(tmp_path):
    deals = report(DEALS, "7;BR-7.26;70;3;;;2026/06/05;12:00:00;0;1;05.06.2026;0;0")
    problem = read(tmp_path, {"f04_A100.csv": deals}).problem
    assert (problem.line, problem.value, "neither" in problem.cause) == (2, "7", True)


def test_collateral_by_asset_must_not_add_to_the_figure_of_mon(tmp_path):
    opened = read(tmp_path, FRIDAY)
    rows = "valid_from,account,asset,market_value,haircut_pct\n2026-06-08,A101001,SBER,1000,10\n"
    assert "MON_COLLATERAL" in read(tmp_path, {"collateral.csv": rows}, opened).problem.cause
    ended = {"collateral.csv": f"{rows}2026-06-08,A101001,MON_COLLATERAL,0,0\n"}
    assert read(tmp_path, ended, opened).rows("collateral", "market_value") == ["0", "1000", "900"]
