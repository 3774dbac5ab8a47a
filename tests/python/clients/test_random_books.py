"""The broker's book of a random history agrees with the reference calculator, however the history is split."""

from collections import Counter
from datetime import timedelta

import pytest

from clearing.looking.what_if import what_if
from clients import reference
from clients.conftest import SEED
from clients.random_books import MOVED, MOVED_ON, client_book
from derivatives.random_books import DAYS, THROUGH
from derivatives.reference.inputs import at
from support.books import write_book
from support.explanations import unexplained
from support.moments import assert_ends_as_one_build
from support.published import clear


def keyed(warehouse, mart, key, figures):
    rows = warehouse.tuples(f"select {key}, {figures} from marts.{mart}")
    width = key.count(",") + 1
    found = {row[:width]: row[width:] for row in rows}
    assert len(found) == len(rows)
    return found


@pytest.fixture(scope="module")
def lots(broker):
    return reference.Lots(broker)


def test_position_results(broker, lots):
    figures = "average_price, open_result, realised_result"
    assert keyed(broker, "position_results", "trading_day, account, contract", figures) == lots.results


def test_closed_lots(broker, lots):
    key = "trading_day, account, contract, opened_by, opening_reference, closed_by, closing_reference"
    select = f"select {key}, sum(quantity), sum(result) from marts.closed_lots group by all"
    assert {row[:-2]: list(row[-2:]) for row in broker.tuples(select)} == lots.closed
    reasons = {reason for key in lots.closed for reason in (key[3], key[5])}
    assert reasons >= {"opening", "transfer", "expiry", "payout", "lapse", "exercise", "exit", "opened_by_assignment"}


def test_open_lots(broker, lots):
    quantities, results = Counter(), Counter()
    for key, held in lots.held.items():
        for contract in held:
            quantities[*key, *contract.opened] += contract.sign
            results[*key, *contract.opened] += contract.earned
    select = "select account, contract, opened_by, opening_reference, sum(quantity), sum(result) from marts.open_lots"
    found = {row[:4]: row[4:] for row in broker.tuples(f"{select} group by all")}
    assert found == {key: (quantities[key], results[key]) for key in quantities}


def test_commission(broker):
    expected, seen = reference.client_balances(broker)
    assert keyed(broker, "client_balances", "trading_day, account", "commission, commission_due, equity") == expected
    assert set(+seen) == {"higher tier", "fees", "exercise", "minimum"}
    in_results = broker.value("select sum(amount) from marts.daily_results where component = 'commission'")
    assert in_results == sum(commission for commission, _, _ in expected.values())


def test_calls_and_their_exceptions(broker):
    expected = reference.client_calls(broker, reference.client_balances(broker)[0])
    assert keyed(broker, "client_calls", "moment, account", "npr1, npr2, action, since, close_by") == expected
    runs = {(account, call[3]) for (_, account), call in expected.items()}
    close_outs = {(account, call[3]) for (_, account), call in expected.items() if call[4]}
    raised = Counter(broker.tuples("select kind, account from marts.exceptions where kind like 'client_%'"))
    assert raised == Counter(
        [("client_short", account) for account, _ in runs] + [("client_close_out", each) for each, _ in close_outs]
    )
    assert len(runs) > len({account for account, _ in runs}) and close_outs


def test_a_withdrawal_is_judged_by_the_limit_of_the_second_before(broker):
    judged = broker.tuples("""
        select movement_id, -movements.amount > may_withdraw, exceptions.reference is not null
        from inputs.cash_movements as movements
        inner join marts.account_limits as limits
            on limits.moment = moved_at - interval 1 second and limits.account = movements.account
        left join marts.exceptions on exceptions.kind = 'over_withdrawal' and exceptions.reference = movement_id
        where movements.amount < 0 and movements.kind is distinct from 'commission' and moved_at::time <> '20:00'
    """)
    assert [movement for movement, is_over, is_raised in judged if is_over != is_raised] == []
    assert {is_over for _, is_over, _ in judged} == {True, False}


def test_a_moved_account_takes_its_money_along_in_the_journal(broker):
    select = "select reference, sum(amount) from marts.journal where event = 'code_move' and account = ? group by all"
    held = broker.value(
        "select amount_end + vm_mtm + premium_mtm + charges_mtm from marts.balances"
        " where session = 'mtm' and account = ? and trading_day < ? order by trading_day desc limit 1",
        MOVED,
        MOVED_ON,
    )
    assert dict(broker.tuples(select, MOVED)) == {"A1": -held, "K9": held}
    unexplained_cash = "amount_end <> amount_beg + vm + premium + charges + in_out_netto"
    assert broker.rows(f"from marts.settlement_code_balances where {unexplained_cash}") == []


def test_an_internal_transfer_does_not_leave_the_books(broker):
    accounts = broker.tuples("select account from marts.journal where event = 'internal_transfer'")
    assert len(accounts) == 2 * len(DAYS) and ("EXTERNAL",) not in accounts


def test_explanations_add_up(broker):
    assert unexplained(broker, every=4) == []


def test_every_close_out_with_margin_has_a_proposal_within_its_positions(broker):
    called = """
        select moment, account from marts.client_calls inner join marts.account_limits using (moment, account)
        where action = 'close_out' and initial_margin > 0
    """
    assert set(broker.tuples("select moment, account from marts.close_out_proposals")) == set(broker.tuples(called))
    assert broker.rows("from marts.close_out_proposals where quantity * held >= 0 or abs(quantity) > abs(held)") == []


def test_what_if_confirms_the_proposal(broker, tmp_path):
    # The day's own bookings are not in the ratios of 23:50, so the proposal is judged by the margin that it leaves.
    standard = "account in (select account from marts.dim_accounts where risk_category = 'standard')"
    standard += " and moment::time = '23:50'"
    day = broker.value(f"select max(trading_day) from marts.close_out_proposals where {standard}")
    proposals = broker.rows(f"from marts.close_out_proposals where trading_day = ? and {standard}", day)
    trades = [
        {"trade_id": f"p{number}", "traded_at": row["moment"] - timedelta(hours=1), "quantity": abs(row["quantity"])}
        | {
            "contract": row["contract"],
            "price": row["price"],
            "buyer" if row["quantity"] > 0 else "seller": row["account"],
        }
        for number, row in enumerate(proposals)
    ]
    answer = what_if(broker.folder, [], write_book(tmp_path, {"trades": trades}), day)
    released = {
        each.code: each.margin_before - each.margin_after for each in answer.outcomes if each.level == "account"
    }
    for account in {row["account"] for row in proposals}:
        own = [row for row in proposals if row["account"] == account]
        needed = broker.value(
            "select to_deposit from marts.client_calls where moment = ? and account = ?", own[0]["moment"], account
        )
        assert released[account] == sum(row["released_margin"] for row in own)
        dearest = max(row["released_margin"] / abs(row["quantity"]) for row in own)
        assert needed <= released[account] < needed + dearest


@pytest.mark.slow
def test_any_split_gives_the_same_marts(broker, tmp_path):
    book = client_book(SEED)
    for end in (DAYS[1], DAYS[2], at(DAYS[3], "12:30"), at(DAYS[3], "17:00"), DAYS[3], DAYS[6]):
        warehouse = clear(book, tmp_path, end)
        assert warehouse.value("select count(*) from marts.open_lots") > 0
    assert_ends_as_one_build(book, tmp_path, THROUGH, broker)
