"""One book with every fault that only the models can see. Each is named, and nothing else is."""

import pytest

from ofz.deliveries import B2, S2, THROUGH, B, Delivery, S, book_of
from support.published import refused

PAIR = {S: -2, B: 2}
DELIVERIES = [
    Delivery("sound", PAIR).trade(1, S, B, 20),
    Delivery("no-default", PAIR, default=None).notice(S, "B", 10),
    Delivery("named", PAIR, default=None).notice(S, "B", 20),
    Delivery("two-defaults").add("conversion_factors", issue="D", factor="0.9", is_default=True),
    Delivery("twice").add("conversion_factors", contract="twice-alias", issue="B", factor="0.91"),
    Delivery("stray", PAIR).notice(S, "A", 10, contract="nothing"),
    Delivery("early", PAIR).trade(0, S, B, 10).trade(3, S, B, 10),
    Delivery("outside", PAIR).trade(1, S, B, 10, issue="Z"),
    Delivery("unknown", PAIR).notice(S, "NOTERMS", 20).trade(1, S, B, 10, issue="NOTERMS"),
    Delivery("matured", PAIR).add("conversion_factors", issue="OLD", factor="1").trade(1, S, B, 10, issue="OLD"),
    Delivery("odd", PAIR).trade(1, S, B, 15),
    Delivery("excess", {S: -2, S2: -1, B: 3}).trade(1, S, B, 20).trade(2, S, B, 10),
    Delivery("dear", PAIR).add("conversion_factors", issue="D", factor="9.9"),
    Delivery("other-issue", PAIR).trade(1, S, B, 10, issue="B"),
    Delivery("one-sided", PAIR).trade(1, S, None, 10),
    Delivery("overfilled", PAIR).order(1, S, 10, filled_bonds=10),
    Delivery("allocated", PAIR).allocate(B, "A", 20).allocate(B2, "A", 10, day=1),
    Delivery("misallocated", {S: -3, B: 2, B2: 1}).allocate(B, "Z", 10).allocate(B, "A", 5).allocate(B2, "A", 20),
    Delivery("short-schedule", PAIR).schedule(1, S, 10),
    Delivery("mixed-schedule", PAIR).schedule(1, S, 20, issue="B"),
    Delivery("odd-schedule", PAIR).schedule(0, S, 20).schedule(1, S, 15).schedule(2, B, 20, issue="Z"),
    Delivery("half-schedule", PAIR).schedule(1, S, 20),
    Delivery("whole-schedule", PAIR).schedule(1, S, 0, 0, 20).schedule(1, B, 0, 0, 20),
    Delivery("no-margin", expiry="2026-06-08", base_margin="").open(S, -1).open(B, 1),
    Delivery("no-factors", PAIR).without("conversion_factors"),
    Delivery("other-lot", PAIR, lot=1),
    Delivery("off-price", PAIR).trade(1, S, B, 20, price_pct="99.0022"),
    Delivery("unsaid", expiry="2026-06-05").open(S, -1, penalised=None).open(B, 1),
    Delivery("wrong-year", PAIR).order(1, S, 10, placed_at="2016-06-11 10:00:00"),
    Delivery("not-expired").open(S, -1).open(B, 1),
    Delivery("long-over", expiry="2026-06-04").open(S, -1).open(B, 1),
    Delivery("too-soon", expiry="2026-06-08").open(S, -1, penalised=1).open(B, 1).order(0, S, 10),
    Delivery("too-many", expiry="2026-06-05").open(S, -1, penalised=2).open(B, 1),
    Delivery("no-basket", expiry="2026-06-08").open(S, -1, issue="Z").open(B, 1, issue="Z"),
    Delivery("no-price", expiry="2026-06-05").open(S, -1).open(B, 1).without("published_prices"),
    Delivery("lopsided", expiry="2026-06-08").open(S, -1),
    Delivery("bad-rules", PAIR, expiry="2026-06-16").trade(1, S, B, 10),
]
MORE = {
    "ofz_bonds": "issue,maturity_date,coupon_pct\nOLD,2026-06-11,5",
    "ofz_parameters": "valid_from,parameter,value\n2026-06-16,fine_pct,5\n2026-06-16,bonds_per_lot,0",
    "ofz_times": "valid_from,event,time\n2026-06-16,window_2_opens,13:00:00",
}
# Table, column, key, value, and words of the cause.
FAULTS = [
    ("conversion_factors", "is_default", "no-default of account S100001 on 2026-06-10", None, "no default"),
    ("conversion_factors", "is_default", "contract two-defaults", "A and D", "more than one default"),
    ("conversion_factors", "contract", "twice, B", "twice-alias", "two codes"),
    ("ofz_notices", "contract", "notice_id stray/1", "nothing", "not a deliverable future"),
    ("ofz_trades", "traded_at", "trade_id early/1", "2026-06-10 11:00:00", "not a delivery day"),
    ("ofz_trades", "traded_at", "trade_id early/2", "2026-06-16 11:00:00", "not a delivery day"),
    ("ofz_trades", "issue", "trade_id outside/1", "Z", "not in the basket"),
    ("ofz_trades", "issue", "trade_id unknown/1", "NOTERMS", "bond is unknown"),
    ("ofz_trades", "issue", "trade_id matured/1", "OLD", "matured"),
    ("ofz_trades", "bonds", "trade_id odd/1", "15", "whole number of lots"),
    ("ofz_trades", "bonds", "trade_id excess/2, account S100001, issue A", "10", "beyond the obligation"),
    ("ofz_trades", "bonds", "trade_id other-issue/1, account S100001, issue B", "10", "beyond the obligation"),
    ("ofz_trades", "bonds", "trade_id other-issue/1, account B100001, issue B", "10", "beyond the obligation"),
    ("conversion_factors", "factor", "dear, D", "9.90000", "ten times face value"),
    ("ofz_trades", "bonds", "one-sided, issue A on 2026-06-11", "-10", "whole-market book"),
    ("ofz_orders", "filled_bonds", "order_id overfilled/1", "10", "more is filled"),
    ("ofz_orders", "placed_at", "order_id too-soon/1", "2026-06-08 10:00:00", "earlier than the first day"),
    ("ofz_allocations", "account", "allocated, account B100001, issue A", "B100001", "whole-market book"),
    ("ofz_allocations", "trading_day", "allocated, account B200001, issue A", "2026-06-11", "does not expire"),
    ("ofz_allocations", "issue", "misallocated, account B100001, issue Z", "Z", "not in the basket"),
    ("ofz_allocations", "bonds", "misallocated, account B100001, issue A", "5", "whole number of lots"),
    ("ofz_allocations", "bonds", "misallocated, account B200001, issue A", "20", "more than its long position"),
    *(
        ("ofz_schedule", column, f"{contract} on 2026-06-{day}, account {account}, issue {issue}, window 1", *fault)
        for contract, day, account, issue, column, *fault in [
            ("short-schedule", 11, S, "A", "bonds", "10", "adds up to 10 bonds, but the account owes 20"),
            ("mixed-schedule", 11, S, "B", "bonds", "20", "20 bonds of the issue, but the account owes 0"),
            ("odd-schedule", 10, S, "A", "delivery_day", "2026-06-10", "not a delivery day"),
            ("odd-schedule", 11, S, "A", "bonds", "15", "whole number of lots"),
            ("odd-schedule", 15, B, "Z", "issue", "Z", "not in the basket"),
        ]
    ),
    ("ofz_schedule", "bonds", "half-schedule on 2026-06-11, issue A, window 1", "10", "than buyers expect"),
    ("ofz_schedule", "bonds", "half-schedule on 2026-06-11, issue A, window 2", "-10", "than buyers expect"),
    ("contract_rates", "initial_margin", "no-margin on 2026-06-08", None, "no base margin"),
    ("conversion_factors", "factor", "no-factors on 2026-06-10", None, "no basket"),
    ("contracts", "lot", "other-lot on 2026-06-10", "1.00000", "10 bonds to a lot"),
    ("ofz_trades", "price_pct", "trade_id off-price/1", "99.00220", "the delivery price is 99.0023"),
    ("ofz_opening_lots", "penalised_lots", "unsaid, account S100001, issue A", None, "after the penalty"),
    ("ofz_orders", "placed_at", "order_id wrong-year/1", "2016-06-11 10:00:00", "earlier than the first day"),
    *(
        ("ofz_opening_lots", column, f"{contract}, account {account}, issue {issue}", value, cause)
        for contract, column, issue, value, cause in [
            ("not-expired", "as_of", "A", "2026-06-08", "not in delivery"),
            ("long-over", "as_of", "A", "2026-06-08", "not in delivery"),
            ("no-basket", "issue", "Z", "Z", "not in the basket"),
        ]
        for account in PAIR
    ),
    ("ofz_opening_lots", "penalised_lots", "too-soon, account S100001, issue A", "1", "more lots are penalised"),
    ("ofz_opening_lots", "penalised_lots", "too-many, account S100001, issue A", "2", "more lots are penalised"),
    ("published_prices", "settlement_price", "no-price on 2026-06-05", None, "opening lots need"),
    ("trades", "buyer, seller", "trading day 2026-06-09", "MARKET", "do not net to zero"),
    ("ofz_parameters", "value", "bonds_per_lot from 2026-06-16", "0.000000", "above zero"),
    ("ofz_parameters", "value", "penalty_pct and fine_pct for bad-rules", "6.000000 and 5.000000", "above the fine"),
    ("ofz_times", "time", "window_2_opens for bad-rules", "13:00:00", "overlap"),
]


@pytest.fixture(scope="module")
def problems(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ofz_refused")
    found = refused(book_of(DELIVERIES, MORE), folder, THROUGH, book="market", assume_zero="fees")
    return {(problem.table, problem.column, problem.key, problem.value): problem for problem in found}


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: "-".join(fault[:3]))
def test_the_fault_is_named(problems, fault):
    assert fault[4] in problems[fault[:4]].cause


def test_nothing_sound_is_refused(problems):
    assert set(problems) <= {fault[:4] for fault in FAULTS}


def test_an_unknown_bond_is_refused_with_its_place_and_remedy(problems):
    problem = problems["ofz_trades", "issue", "trade_id unknown/1", "NOTERMS"]
    assert (problem.file, problem.line) == ("ofz_trades.csv", 6)
    assert "ofz_bonds" in problem.remedy


@pytest.mark.slow
def test_absurd_sizes_are_refused_before_they_overflow(tmp_path):
    huge = Delivery("huge", PAIR).trade(1, S, B, 123456789012340).add("conversion_factors", issue="D", factor=10**12)
    found = refused(book_of([huge], {"ofz_parameters": "parameter,value\nfine_pct,999999999"}), tmp_path, THROUGH)
    assert {(problem.table, problem.line, problem.cause) for problem in found} == {
        ("ofz_trades", 2, "bonds is too large to be real"),
        ("conversion_factors", 6, "factor is too large to be real"),
        ("ofz_parameters", 2, "value is too large to be real"),
    }
