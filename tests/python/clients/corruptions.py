"""Damage to the broker's book in the built demo."""

from derivatives.corruptions import change, double, lose, nudge

CORRUPTIONS = [
    nudge(
        "codes_open_as_they_closed",
        "marts.settlement_code_balances",
        "amount_beg",
        "settlement_code = 'C7INS' and session = 'mtm'",
    ),
    lose(
        "codes_open_as_they_closed", "marts.settlement_code_balances", "trading_day = '2026-06-10' and session = 'mtm'"
    ),
    nudge("commission_due_follows_the_journal", "marts.client_balances", "commission_due"),
    nudge("commission_due_follows_the_journal", "marts.client_balances", "commission"),
    lose(
        "commission_due_follows_the_journal",
        "marts.journal",
        "event = 'commission_payment' and ledger = 'commission' and amount > 0",
    ),
    lose("daily_results_equal_the_journal", "marts.daily_results", "component = 'commission'"),
    lose("every_short_account_is_called", "marts.client_calls"),
    nudge("every_short_account_is_called", "marts.client_calls", "to_deposit"),
    nudge("lots_follow_positions", "marts.position_results", "realised_result"),
    change("lots_follow_positions", "marts.position_results", "open_result = null"),
    double("lots_follow_positions", "marts.closed_lots", "result <> 0"),
    nudge("lots_follow_positions", "marts.position_results", "quantity", by=1),
]
