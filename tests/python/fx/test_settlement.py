"""Holidays, value dates, legs, net obligations and the journal."""

from collections import Counter

import pytest

from clearing.base.project.files import yaml_entries
from clearing.tools.manual import holiday_seeds
from fx import reference
from fx.probes import DAY, SAME_DAY, at


def as_text(rows):
    return [" ".join(str(value) for value in row) for row in rows]


@pytest.mark.parametrize(
    ("day", "closed"),
    [
        # As the exchange announced them.
        ("2015-02-16", "USDRUB_TOD USD_TODTOM EURUSD_TOD EURUSD_TODTOM"),
        ("2015-02-18", "CNYRUB_TOD CNY_TODTOM"),
        # Made up.
        ("2021-01-26", "EURRUB_TOD EUR_TODTOM EURUSD_TOD EURUSD_TODTOM BYRRUB_TOD"),
        ("2021-01-04", SAME_DAY.replace("EURUSD_TODTOM", "").replace("EURUSD_TOD", "")),
        ("2021-01-15", ""),
    ],
)
def test_a_holiday_closes_the_same_day_instruments_of_its_currency_alone(fx, day, closed):
    shut = fx.tuples(
        "select instrument from marts.fx_windows where trading_day = ?"
        " group by instrument having bool_and(status = 'holiday')",
        day,
    )
    assert {instrument for (instrument,) in shut} == set(closed.split())
    assert fx.value(
        "select bool_and(status = 'open') from marts.fx_windows where trading_day = ? and instrument not like '%TOD%'"
        " and instrument <> 'CNYRUB_TOM1W'",
        day,
    )


VALUE_DATES = {
    # By the shipped holidays, unless a row of the user's says otherwise.
    "no-holidays": "2019-01-09",
    "no-such-holiday": "2019-12-26",
    "december-30": "2021-01-11",
    "january-4": "2021-01-11",
    "january-5": "2021-01-11",
    "january-6": "2021-01-11",
    "january-8": "2021-01-11",
    "spot-over-new-year": "2021-01-12",
    "cross-on-closed-day": "2021-01-07",
    "tod": "2021-01-15",
    "tom-over-us-holiday": "2021-01-19",
    "tom-in-euros": "2021-01-18",
    "spot-over-us-holiday": "2021-01-19",
    "swap-over-us-holiday": "2021-01-15 2021-01-19",
    "on-saturday": "2021-01-18",
    "tod-on-holiday": "2021-01-19",
    "tom-on-holiday": "2021-01-19",
    "basket-over-euro-holiday": "2021-01-27 2021-01-27",
    "ltv": "2022-01-14",
    "swap-from-tomorrow": "2021-01-15 2021-01-18",
    "swap-for-a-week": "2021-01-15 2021-01-22",
    "week-to-a-holiday": "2021-02-16 2021-02-24",
    "gold-on-working-saturday": "2021-02-20",
    "working-saturday": "2021-02-20",
    "saturday-of-one-currency": "2021-02-24",
    "cancelled": "",
}

# The asset, the date in doubt, and whether the user's list has run out.
ASSUMED = {
    "2018-12-31": [
        "RUB deadline for documents 2019-01-09 True",
        "RUB value date 2019-01-09 True",
        "USD value date 2019-01-09 False",
    ],
    "2019-12-24": [],
    # The list has the year, but not the dollar's 1 January.
    "2020-12-30": ["USD value date 2021-01-11 False", "USD value date 2021-01-12 False"],
    "2021-01-14": ["RUB value date 2022-01-14 True"],
    # The euro's list stops on 26 January.
    "2021-01-15": [],
    "2021-01-25": ["EUR value date 2021-01-27 True"],
}


@pytest.mark.parametrize("trade_id", VALUE_DATES)
def test_value_dates(fx, trade_id):
    legs = fx.tuples("select value_date from marts.fx_trade_legs where trade_id = ? order by leg", trade_id)
    assert as_text(legs) == VALUE_DATES[trade_id].split()


def test_trades_on_holidays_and_closed_days_are_judged(fx):
    assert fx.tuples(
        "select trade_id, verdict from marts.fx_trade_verdicts"
        " where trading_day in ('2021-01-16', '2021-01-18') order by trade_id"
    ) == [("on-saturday", "market_closed"), ("tod-on-holiday", "holiday"), ("tom-on-holiday", "allowed")]


def test_a_closed_day_is_cleared_only_if_something_happened(fx):
    days = fx.tuples(
        "select day(trading_day) from marts.cleared_days"
        " where trading_day between '2021-01-04' and '2021-01-18' order by 1"
    )
    assert [day for (day,) in days] == [4, 5, 6, 8, 11, 12, 13, 14, 15, 16, 18]


def test_a_weeks_swap_is_shut_when_its_far_leg_would_fall_on_a_holiday(fx):
    select = "select trade_id, verdict from marts.fx_trade_verdicts where instrument = 'CNYRUB_TOM1W' order by all"
    assert fx.tuples(select) == [("swap-for-a-week", "allowed"), ("week-to-a-holiday", "holiday")]


def test_a_year_without_listed_holidays_is_an_exception(fx):
    assert as_text(fx.tuples("select trading_day from marts.exceptions where kind = 'no_holidays'")) == ["2018-12-31"]


def test_a_date_that_rests_on_an_assumed_calendar_says_so(fx):
    select = (
        "select instrument, reference, message like '%that far.' from marts.exceptions"
        " where kind = 'calendar_assumed' and trading_day = ? order by all"
    )
    assert {day: as_text(fx.tuples(select, day)) for day in ASSUMED} == ASSUMED


def test_the_market_is_taken_to_close_on_the_main_holidays(fx):
    days = fx.tuples(
        "select day(trading_day) from marts.cleared_days where trading_day between '2019-01-01' and '2019-01-09'"
    )
    assert sorted(day for (day,) in days) == [3, 4, 8, 9]


def test_the_shipped_holidays_are_those_of_the_holidays_package():
    shipped = {path.name: path.read_text(encoding="utf-8") for path in holiday_seeds.SEEDS_DIR.glob("*_holidays.csv")}
    last_year = max(int(line.split(",")[1][:4]) for line in shipped["fx_moving_holidays.csv"].splitlines()[1:])
    assert last_year >= 2029
    assert shipped == holiday_seeds.seeds(last_year)


@pytest.mark.parametrize(
    ("trade_id", "legs"),
    [
        # 10,200 x 17.8525 / 100 = 1,820.955, and the half goes away from zero.
        ("tenge", ["KZTRUB_TOD 10200.00 KZT -1820.96 RUB"]),
        ("gold", ["GLDRUB_TOM 12.50 GLD -55631.88 RUB"]),
        ("swap", ["EURUSD_TOD -100000.00 EUR 120150.00 USD", "EURUSD_TOM 100000.00 EUR -120145.50 USD"]),
        # 100 x 82.12345 = 8,212.35 in all.
        ("basket", ["USDRUB_TOM 55.00 USD -4516.79 RUB", "EURRUB_TOM 45.00 EUR -3695.56 RUB"]),
        ("by-secid", ["USDRUB_TOM 1000.00 USD -75000.00 RUB"]),
        ("yen", ["JPYRUB_TOM 100000.00 JPY -70500.00 RUB"]),
    ],
)
def test_the_buyers_legs(fx, trade_id, legs):
    found = fx.tuples(
        "select leg_instrument, base_amount, base_asset, quote_amount, quote_asset from marts.fx_trade_legs"
        " where trade_id = ? and side = 'buy' order by leg",
        trade_id,
    )
    assert as_text(found) == legs


def test_random_trades_net_as_in_the_reference(fx):
    netted = Counter(
        {
            (code, value_date, asset): amount
            for code, value_date, asset, amount in fx.tuples(
                "select settlement_code, value_date, asset, traded from marts.fx_obligations where trading_day = ?",
                DAY,
            )
        }
    )
    # The probes share that day.
    for code, value_date, base, bought, quote, paid in fx.tuples(
        "select settlement_code, value_date, base_asset, base_amount, quote_asset, quote_amount"
        " from marts.fx_trade_legs where trading_day = ? and trade_id not like 'random%'",
        DAY,
    ):
        netted.subtract({(code, value_date, base): bought, (code, value_date, quote): paid})
    expected = reference.net_obligations(reference.RANDOM_TRADES)
    assert {key: amount for key, amount in netted.items() if amount} == {
        key: amount for key, amount in expected.items() if amount
    }


def test_an_obligation_grows_until_it_falls_due_once(fx):
    assert as_text(
        fx.tuples(
            "select trading_day, amount_beg, traded, amount_end, status from marts.fx_obligations"
            " where settlement_code = 'NEWYEAR' and asset = 'USD' order by trading_day"
        )
    ) == [
        "2020-12-30 0.00 1000.00 1000.00 open",
        "2021-01-04 1000.00 1000.00 2000.00 open",
        "2021-01-05 2000.00 1000.00 3000.00 open",
        "2021-01-06 3000.00 1000.00 4000.00 open",
        "2021-01-08 4000.00 1000.00 5000.00 open",
        "2021-01-11 5000.00 0.00 5000.00 due",
    ]


def test_what_settles_on_a_closed_day_is_booked_on_the_next(fx):
    assert as_text(
        fx.tuples(
            "select trading_day, value_date, status from marts.fx_obligations"
            " where settlement_code = 'CROSS' and asset = 'EUR' order by trading_day"
        )
    ) == ["2021-01-06 2021-01-07 open", "2021-01-08 2021-01-07 due"]


def test_instruments_and_days_net_together_and_settle_early_where_asked(fx):
    early = at("15:15", "2021-02-16")
    assert fx.tuples(
        "select settlement_code, asset, amount_end, early_settlement_at, early_settlement_item"
        " from marts.fx_obligations where trading_day = '2021-02-16' and value_date = trading_day"
        " and settlement_code in ('C2', 'OTHER') order by 1, 2"
    ) == [
        ("C2", "EUR", -500, None, None),
        ("C2", "RUB", -74000 + 45000 + 30000, early, "1.8"),
        ("C2", "USD", 1000 - 400, early, "1.8"),
        ("OTHER", "EUR", 500, None, None),
        ("OTHER", "RUB", -1000, None, None),
        ("OTHER", "USD", -600, None, None),
    ]


@pytest.mark.parametrize(
    ("code", "times"),
    [
        ("S1100", {"USD": "11:00", "EUR": "11:00", "GLD": "11:00", "RUB": "11:00"}),
        ("R1200", {"USD": "12:30", "EUR": "12:30", "GLD": "12:30", "RUB": "12:30"}),
        ("BOTH", {"USD": "12:30", "EUR": "12:30", "GLD": "12:30", "RUB": "12:30"}),
        ("R1630", {"USD": "16:45", "GLD": "16:45", "RUB": "16:45"}),
        ("UNANSWERED", {}),
        ("F1800", {}),
    ],
)
def test_early_settlement_covers_the_assets_of_its_instruments(fx, code, times):
    found = fx.tuples(
        "select asset, early_settlement_at from marts.fx_obligations"
        " where settlement_code = ? and trading_day = ? and status = 'due'",
        *(code, DAY),
    )
    assets = ("USD", "EUR", "GLD", "RUB", "CNY")
    assert [dict(found)[asset] for asset in assets] == [at(times.get(asset)) for asset in assets]


def test_the_journal_books_trades_then_their_settlement(fx):
    assert as_text(
        fx.tuples(
            "select booked_at, event, ledger, amount from marts.journal where account = 'C2' and asset = 'USD'"
            " and (reference like 'net%' or entry = 'settlement of 2021-02-16') order by all"
        )
    ) == [
        "2021-02-15 12:00:00 purchase obligations 1000.00",
        "2021-02-16 15:15:00 settlement obligations -600.00",
        "2021-02-16 15:15:00 settlement settled 600.00",
        "2021-02-16 16:00:00 sale obligations -400.00",
    ]


def test_the_rest_of_the_market_is_in_the_journal_alone(fx):
    assert as_text(
        fx.tuples("select account, asset, amount from marts.journal where reference = 'tod' order by all")
    ) == ["DATES RUB -74000.00", "DATES USD 1000.00", "MARKET RUB 74000.00", "MARKET USD -1000.00"]
    assert fx.value("select count(*) from marts.fx_obligations where settlement_code = 'MARKET'") == 0


def test_the_surcharge_is_booked_against_the_clearing_house(fx):
    assert as_text(
        fx.tuples("select account, amount from marts.journal where entry = 'surcharge STEADY' order by all")
    ) == ["CLEARING_HOUSE 100.50", "STEADY -100.50"]


def test_every_published_row_is_unique_by_its_key(fx):
    for _, mart in [*yaml_entries("models/marts/fx", "models"), *yaml_entries("models/marts/books", "models")]:
        key = ", ".join(mart["config"]["meta"]["key"])
        assert fx.tuples(f"select {key} from marts.{mart['name']} group by all having count(*) > 1") == []
