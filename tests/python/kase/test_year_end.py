"""The last days of 2026 with shipped data alone, cleared by the clock."""

from datetime import date
from decimal import Decimal

import pytest

from support.published import clear

pytestmark = pytest.mark.slow

BOOK = {
    "kase_accounts": "account,kind\nOWN,S+",
    "kase_penalty_rates": "money_rate_pct,max_carry_days\n25,3",
    "kase_prices": "trading_day,security,price,risk_rate_pct\n2026-12-30,GOLD,1000,10",
    "kase_trades": """
        trade_id,traded_at,security,settle_code,quantity,price,buyer
        1,2026-12-30 12:00:00,GOLD,Y2,10,1000,OWN
        2,2026-12-31 12:00:00,GOLD,Y0,73,1000,OWN
    """,
}
# Friday 1 and Monday 4 January are holidays.
TUESDAY = date(2027, 1, 5)


@pytest.fixture(scope="module")
def evening(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CLEARING_NOW", "2026-12-31 17:40")
        return clear(BOOK, tmp_path_factory.mktemp("kase_year_end"))


def test_the_clock_leaves_today_open(evening):
    assert evening.tuples("select trading_day from marts.cleared_days") == [(date(2026, 12, 30),)]
    sql = "select state from marts.kase_sessions where trading_day = '2026-12-31' order by starts_at"
    assert evening.tuples(sql) == [("settled",), ("open",)]


def test_trades_and_repos_fall_due_after_the_holidays(evening):
    sql = "select closing_day, calendar_days, interest from marts.kase_carry_overs"
    assert evening.tuples(sql) == [(TUESDAY, 5, Decimal("250.00"))]


def test_a_settlement_day_on_an_assumed_calendar_says_so(evening):
    sql = "select day(trading_day), reference from marts.exceptions where kind = 'calendar_assumed' order by all"
    assert evening.tuples(sql) == [(30, str(TUESDAY)), (31, str(TUESDAY))]
