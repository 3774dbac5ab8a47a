"""The marts for BI and the analyses, on the demo. Each is checked against other marts or the demo's own inputs."""

import re
from collections import Counter
from decimal import Decimal

import pytest

from analytics.star import joined_counts
from clearing.base.project.files import PROJECT_DIR

LAST_DAY = "(select max(trading_day) from marts.cleared_days where market = 'derivatives')"


@pytest.fixture
def derivatives(demo, markets):
    if "derivatives" not in markets:
        pytest.skip("derivatives is not in CLEARING_TEST_MARKETS")
    return demo


def analysis(warehouse, name):
    sql = (PROJECT_DIR / "analyses" / f"{name}.sql").read_text(encoding="utf-8")
    return warehouse.rows(re.sub(r"\{\{ ref\('(\w+)'\) \}\}", r"marts.\1", sql))


@pytest.mark.parametrize(
    ("fact", "lacks"), [("daily_results", set()), ("trade_sides", set()), ("daily_balances", {"ofz", "fx"})]
)
def test_each_join_keeps_every_row_of_a_fact(demo, markets, fact, lacks):
    counts = dict(demo.tuples(f"select market, count(*) from marts.{fact} group by market"))
    assert set(counts) == set(markets) - lacks
    assert joined_counts(demo, fact) == counts


def test_a_result_is_paid_when_the_sessions_pay_it(derivatives):
    by_day = """
        select paid_on, account, sum(amount) from marts.daily_results
        where market in ('derivatives', 'ofz') and paid_on is not null group by all having sum(amount) <> 0
    """
    # The first session pays only the opening registers.
    paid = """
        select settle_day, account, sum(amount) from (
            select settle_day, account, amount from marts.settlement_transfers where settle_day > '2026-06-08'
            union all
            select settle_day, account, amount from marts.payments_due
            where market = 'derivatives' and account is not null
        )
        group by all having sum(amount) <> 0
    """
    assert sorted(derivatives.tuples(by_day)) == sorted(derivatives.tuples(paid))
    undated = derivatives.tuples("select distinct component from marts.daily_results where paid_on is null")
    assert {component for (component,) in undated} <= {"commission", "surcharge"}


@pytest.mark.parametrize(
    ("market", "trades"), [("derivatives", "trades"), ("kase", "kase_trades"), ("fx", "fx_trades")]
)
def test_a_side_has_its_trades_own_quantity_and_price(demo, markets, market, trades):
    if market not in markets:
        pytest.skip(f"{market} is not in CLEARING_TEST_MARKETS")
    given = f"""
        select trade_id, side, if(side = 'buy', quantity, -quantity), price, traded_at
        from inputs.{trades}, (values ('buy'), ('sell')) as sides (side)
        where status is null and if(side = 'buy', buyer, seller) is not null and traded_at < '2026-06-20'
    """
    shown = demo.tuples("select trade_id, side, quantity, price, traded_at from trade_sides where market = ?", market)
    assert sorted(shown) == sorted(demo.tuples(given))


def test_turnover_and_fees_of_a_side(derivatives):
    select = "select side, account, turnover, currency, fees from marts.trade_sides where trade_id = '1006' order by 1"
    assert derivatives.tuples(select) == [
        ("buy", "A101002", 110300, "RUB", Decimal("-14.50")),
        ("sell", "0701001", 110300, "RUB", 0),
    ]


def test_a_closing_balance_is_the_clients_equity(derivatives):
    shown = "select trading_day, account, balance from marts.daily_balances where market = 'derivatives' order by all"
    equity = "select trading_day, account, equity from marts.client_balances order by all"
    assert derivatives.tuples(shown) == derivatives.tuples(equity)


def test_a_repo_earns_what_comes_back_less_what_was_lent(demo, markets):
    if "kase" not in markets:
        pytest.skip("kase is not in CLEARING_TEST_MARKETS")
    select = "select account, amount from marts.daily_results where component = 'repo_interest' and instrument = 'STEP'"
    assert dict(demo.tuples(select)) == {"OWN-PLUS": Decimal("306.85"), "FUND-PLUS": Decimal("-306.85")}


def test_a_clients_results_are_what_its_money_grew_by(derivatives):
    grown = derivatives.tuples("""
        select account, arg_max(amount_end + vm_mtm + premium_mtm + charges_mtm, trading_day) - sum(in_out_netto)
        from marts.balances where session = 'mtm' group by account
    """)
    opening = "select account, amount + vm_mtm + premium_mtm + charges_mtm from inputs.opening_balances"
    results = Counter(dict(derivatives.tuples(opening)))
    for row in analysis(derivatives, "result_by_client_and_month"):
        if row["market"] in ("derivatives", "ofz"):
            assert (str(row["month"]), row["asset"]) == ("2026-06-01", "RUB")
            results[row["account"]] += row["result"]
    # The clearing house knows nothing of the broker's commission.
    charged = "select account, sum(commission) from marts.client_balances group by account"
    results.subtract(dict(derivatives.tuples(charged)))
    assert results == dict(grown)


def test_a_client_is_one_across_accounts_and_markets(demo, markets):
    if len(markets) < 4:
        pytest.skip("it needs every market")
    select = "select account_key, client_name from marts.dim_accounts where client = ? and market <> 'ofz' order by 1"
    assert demo.tuples(select, "BANK") == [("derivatives:B501002", "Demo bank"), ("fx:00202", "Demo bank")]
    assert [key for key, _ in demo.tuples(select, "PENSION")] == ["derivatives:A102001", "kase:FUND-PLUS"]
    assert demo.tuples(select, "0701001") == [("derivatives:0701001", "Market maker")]


def test_a_clients_year_is_dated_by_the_sessions_that_paid_it(derivatives):
    rows = [row for row in analysis(derivatives, "client_year_by_asset_class") if row["client"] == "PENSION"]
    by_day = Counter()
    for row in rows:
        by_day[row["paid_on"]] += row["amount"]
    paid = derivatives.tuples("""
        select settle_day, sum(amount) from marts.settlement_transfers where account = 'A102001' group by all
        union all
        select settle_day, amount from marts.payments_due where account = 'A102001'
    """)
    assert {day: amount for day, amount in by_day.items() if amount} == {day: each for day, each in paid if each}
    assert {row["asset_class"] for row in rows} >= {"currency", "commodity", "equity"}
    assert {(row["year"], row["tax_id"]) for row in rows} == {(2026, "0000000002")}


def test_the_result_on_a_perpetual_includes_its_exit_payments(derivatives):
    rows = [row for row in analysis(derivatives, "result_by_account_and_contract") if row["exit_payments"]]
    paid = "select account, sum(exit_payment) from marts.technical_trades group by all having sum(exit_payment) <> 0"
    assert rows and {row["account"]: row["exit_payments"] for row in rows} == dict(derivatives.tuples(paid))
    for row in rows:
        select = "select sum(vm - exchange_fee - clearing_fee) from marts.positions where account = ? and contract = ?"
        assert row["result"] == derivatives.value(select, row["account"], row["contract"]) + row["exit_payments"]


def test_fees_by_contract_are_the_fees_in_the_registers(derivatives):
    fees = [row["fees"] for row in analysis(derivatives, "fees_by_contract")]
    registered = derivatives.value("select abs(sum(futures_fee + options_fee)) from marts.mtm_registers")
    assert sum(fees) == registered > 0 and fees == sorted(fees, reverse=True)


def test_open_interest_counts_one_side(derivatives):
    select = "select open_interest, change from marts.open_interest where contract = 'RTS-9.26' and change <> 0"
    assert derivatives.tuples(f"{select} order by trading_day") == [(4, 4), (3, -1)]
    both_sides = f"select contract, open_positions from marts.contract_activity where trading_day = {LAST_DAY}"
    doubled = {row["contract"]: 2 * row["open_interest"] for row in analysis(derivatives, "open_interest_by_contract")}
    assert doubled == {contract: count for contract, count in derivatives.tuples(both_sides) if count}


def test_the_thinly_funded_speculator_is_closest_to_a_call(derivatives):
    rows = analysis(derivatives, "closest_to_a_margin_call")
    shares = [row["code_free_pct_of_margin"] for row in rows]
    assert rows[0]["account"] == "K9AB001" and shares == sorted(shares)
    assert {row["trading_day"] for row in rows} == {derivatives.value(f"select {LAST_DAY}")}


def test_holding_a_perpetual_costs_the_funding_of_a_long_contract(derivatives):
    (row,) = analysis(derivatives, "cost_of_holding_perpetuals")
    select = "select sum(round(swap_rate, 2)) from marts.settlement_prices where contract = 'GLDRUBF'"
    assert (row["contract"], row["funding_paid"]) == ("GLDRUBF", derivatives.value(select))


def test_cash_due_tomorrow_is_what_the_last_close_accrued(derivatives):
    due = [row for row in analysis(derivatives, "cash_due_tomorrow") if row["market"] == "derivatives"]
    accrued = derivatives.rows(f"""
        select settle_day, settlement_code, sum(vm_mtm + premium_mtm + charges_mtm) as amount
        from marts.mtm_registers inner join marts.accounts using (account)
        where trading_day = {LAST_DAY} and pool = 'ordinary'
        group by all
    """)
    amounts = {(row["settle_day"], row["party"]): row["amount"] for row in due}
    assert accrued and all(amounts[row["settle_day"], row["settlement_code"]] == row["amount"] for row in accrued)
