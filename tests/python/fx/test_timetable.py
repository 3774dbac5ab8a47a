"""Who may trade what and when, and in which extract it comes."""

import pytest

from fx import reference
from fx.probes import DAY, EXAMPLES, EXTRACTS, MEMBERS, ORDERS, WINDOWS, at, just_before, trades_at


@pytest.fixture(scope="module")
def verdicts(fx):
    return {row["trade_id"]: row for row in fx.rows("from marts.fx_trade_verdicts")}


@pytest.fixture(scope="module")
def extracts(fx):
    rows = fx.tuples("select trade_id, side, item, due_at from marts.fx_extract_lines")
    return {(trade_id, side): (item, due_at) for trade_id, side, item, due_at in rows}


@pytest.fixture(scope="module")
def orders(fx):
    rows = fx.rows(
        "select order_id, verdict, verdicts.item, cancelled_at, reason, cancelled.item as cancelled_by"
        " from marts.fx_order_verdicts as verdicts left join marts.fx_cancelled_orders as cancelled using (order_id)"
    )
    return {row["order_id"]: row for row in rows}


def window(fx, day, member, instrument, mode="order_book"):
    row = fx.row(
        "from marts.fx_windows where trading_day = ? and member = ? and instrument = ? and mode = ?",
        *(day, member, instrument, mode),
    )
    return f"{row['opens_at']:%H:%M}-{row['closes_at']:%H:%M} ({row['item']})" if row["item"] else row["status"]


def test_every_shipped_item_is_probed(fx):
    shipped = fx.tuples(
        "select item from seeds.fx_timetable_shipped union select item from seeds.fx_extract_rules_shipped"
    )
    probed = {case.item for case in [*WINDOWS, *EXTRACTS, *ORDERS]}
    assert {item for (item,) in shipped} == probed - {None}


@pytest.mark.parametrize("case", WINDOWS, ids=lambda case: f"{case.item}-{case.member}-{case.modes.split()[0]}")
def test_a_window_includes_its_start_and_not_its_end(verdicts, case):
    for time, verdict in [
        (just_before(case.opens), "too_early"),
        (case.opens, "allowed"),
        (just_before(case.closes), "allowed"),
        (case.closes, "too_late"),
    ]:
        for trade in trades_at(time, case.member, case.instruments, case.modes):
            row = verdicts[trade.id]
            assert (row["verdict"], row["item"], row["closes_at"]) == (verdict, case.item, at(case.closes)), trade


@pytest.mark.parametrize("case", EXTRACTS, ids=lambda case: f"{case.item}-{case.member}")
def test_an_extract_takes_trades_up_to_its_boundary(extracts, case):
    for trade in trades_at(just_before(case.until), case.member, case.instruments, case.mode):
        assert extracts[trade.id, "buy"] == (case.item, at(case.issued)), trade
    for trade in trades_at(case.until, case.member, case.instruments, case.mode):
        assert extracts[trade.id, "buy"][0] == case.then, trade


@pytest.mark.parametrize(("trade", "is_allowed", "issued"), EXAMPLES, ids=[trade.id for trade, _, _ in EXAMPLES])
def test_the_worked_examples(verdicts, extracts, trade, is_allowed, issued):
    assert verdicts[trade.id]["is_allowed"] is is_allowed
    assert extracts[trade.id, "buy"][1] == at(issued)


@pytest.mark.parametrize("order", ORDERS, ids=lambda order: order.id)
def test_an_order_is_judged_and_cancelled_by_its_channel(orders, order):
    row = orders[order.id]
    time, reason, item = order.cancelled or (None, None, None)
    assert (row["verdict"], row["item"]) == (order.verdict, order.item)
    assert (row["cancelled_at"], row["reason"], row["cancelled_by"]) == (at(time, order.day), reason, item)


def test_random_trades_agree_with_the_reference(verdicts, extracts):
    for trade in reference.RANDOM_TRADES:
        is_one_code = trade["mode"] == "negotiated" and trade["buyer"] == trade["seller"]
        facts = (trade["instrument"], "one_code" if is_one_code else trade["mode"], trade["traded_at"])
        sides = {side: MEMBERS[name] for side, name in (("buy", trade["buyer"]), ("sell", trade["seller"])) if name}
        is_allowed = all(reference.is_allowed(member, *facts) for member in sides.values())
        assert verdicts[trade["trade_id"]]["is_allowed"] is is_allowed, trade
        for side, member in sides.items():
            assert extracts[trade["trade_id"], side] == reference.extract(member, *facts), trade


def test_whatever_is_not_allowed_is_an_exception(fx, verdicts, orders):
    flagged = fx.tuples("select kind, reference from marts.exceptions where kind like '%out_of_hours'")
    assert sorted(flagged) == sorted(
        [("trade_out_of_hours", id_) for id_, row in verdicts.items() if not row["is_allowed"]]
        + [("order_out_of_hours", id_) for id_, row in orders.items() if row["verdict"] != "allowed"]
    )


def test_the_exception_names_the_side_that_closed_first(fx):
    assert fx.tuples("select account, message from marts.exceptions where reference = 'net-3'") == [
        ("BANK", "The trade was made at 16:00:00, after trading ended (item 1.8).")
    ]


def test_a_request_that_changes_nothing_is_an_exception(fx):
    assert fx.tuples("select kind, account, reference from marts.exceptions where kind like 'request%' order by 1") == [
        ("request_too_late", "R163001", "16:30:01"),
        ("request_without_notice", "UNANSWERED", "12:00:00"),
    ]


def test_metals_have_no_same_day_order_book(verdicts):
    assert verdicts["metal-in-book"]["verdict"] == "not_listed"


def test_one_code_means_the_settlement_code_and_not_the_member(verdicts):
    assert [(verdicts[id_]["mode"], verdicts[id_]["verdict"]) for id_ in ("shared-code", "two-codes")] == [
        ("one_code", "allowed"),
        ("negotiated", "too_late"),
    ]


def test_a_standing_order_lasts_until_revoked_and_a_request_for_a_day(fx):
    finishes = [window(fx, f"2021-02-{day}", "STEADY", "USDRUB_TOM") for day in ("04", "05", "08", "09")]
    assert finishes == ["10:00-19:00 (2.1)", "10:00-18:00 (2.1)", "10:00-19:00 (2.1)", "10:00-23:50 (2.2)"]
    settlements = [window(fx, f"2021-02-{day}", "BANK", "USDRUB_TOD") for day in (15, 16, 17)]
    assert settlements == ["10:00-17:15 (1.4)", "10:00-15:15 (1.8)", "10:00-17:15 (1.4)"]


def test_of_several_live_requests_the_first_notice_counts(fx):
    assert window(fx, "2021-02-04", "TWICE", "USDRUB_TOD") == "10:00-12:10 (1.9)"


@pytest.mark.parametrize(
    ("instrument", "mode", "before", "after"),
    [
        ("USDRUB_TOD", "order_book", "10:00-17:15 (1.4)", "07:00-17:45 (1.4)"),
        ("USDRUB_TOM", "additional_second", "20:00-20:30 (3.2)", "not_listed"),
        ("GLDRUB_TOD", "order_book", "not_listed", "10:00-16:00 (1.12)"),
        ("GLDRUB_TOD", "negotiated", "10:00-17:30 (1.5)", "10:00-16:00 (1.12)"),
        ("BYRRUB_TOD", "order_book", "10:00-11:00 (1.1)", "not_listed"),
    ],
)
def test_a_users_rule_applies_from_its_day(fx, instrument, mode, before, after):
    assert window(fx, "2021-02-17", "OTHER", instrument, mode) == before
    assert window(fx, "2021-02-18", "OTHER", instrument, mode) == after


def test_changed_hours_move_the_verdict_and_the_extract(verdicts, extracts):
    assert [verdicts[id_]["verdict"] for id_ in ("old-hours", "new-hours", "delisted")] == [
        "too_late",
        "allowed",
        "not_listed",
    ]
    assert extracts["old-hours", "buy"] == ("4.8", at("17:45", "2021-02-17"))
    assert extracts["new-hours", "buy"] == ("4.8", at("18:00", "2021-02-18"))


def test_the_next_working_day_skips_russian_holidays(extracts):
    assert extracts["december-30", "buy"] == ("4.11", at("09:30", "2021-01-11"))


def test_the_surcharge_report_comes_with_the_members_last_extract(fx):
    assert fx.tuples(
        "select member, amount::text, item, timing, due_at from marts.fx_surcharge_reports order by due_at"
    ) == [
        ("STEADY", "-100.50", "4.9", "from", at("18:15", "2021-02-05")),
        ("PLAIN", "-20.00", "4.11", "by", at("09:30", "2021-02-08")),
        ("STEADY", "0.00", "4.11", "by", at("09:30", "2021-02-10")),
    ]


def test_other_registers_are_issued_only_on_request(fx):
    assert fx.tuples(
        "select member, document, item, due_at, row_count from marts.fx_documents"
        " where document not in ('trade_extract', 'surcharge_report') order by document"
    ) == [
        ("B", "analytic_trades", "4.11", at("09:30", "2021-02-05"), 8),
        ("B", "confirmations", "4.11", at("09:30", "2021-02-05"), 6),
        ("PLAIN", "order_register", "4.11", at("09:30", "2021-02-04"), 5),
    ]


def test_a_members_extracts_are_listed_with_their_sizes(fx, extracts):
    listed = fx.tuples(
        "select item, due_at, sum(row_count) from marts.fx_documents where document = 'trade_extract' group by all"
    )
    lines = list(extracts.values())
    assert listed and all(lines.count((item, due_at)) == count for item, due_at, count in listed)
    items = fx.tuples("select item from marts.fx_documents where trading_day = ? and member = 'PLAIN'", DAY)
    assert {item for (item,) in items} == {"4.1", "4.6", "4.8", "4.10", "4.11"}
