"""Damage to the built demo. Marts that are views are damaged in the table behind them."""

from support.corruptions import Corruption

POSITIONS = "marts.positions"
POSITIONS_WITH_MARKET = "intermediate.int_positions"
TRADES = "marts.cleared_trades"
BOTH_SIDES = "intermediate.int_technical_trades"
HELD = "account <> 'MARKET' and pos_beg <> 0 and pos_end <> 0"


def one_row(table, where):
    return f"rowid = (select min(rowid) from {table} where {where})"


def change(invariant, table, assignment, where="true"):
    return Corruption(invariant, assignment, f"update {table} set {assignment} where {one_row(table, where)}")


def nudge(invariant, table, column, where="true", by="0.01"):
    return change(invariant, table, f"{column} = {column} + {by}", where)


def lose(invariant, table, where="true"):
    return Corruption(invariant, "a lost row", f"delete from {table} where {one_row(table, where)}")


def double(invariant, table, where="true"):
    return Corruption(invariant, "a doubled row", f"insert into {table} from {table} where {one_row(table, where)}")


CORRUPTIONS = [
    nudge("cash_rolls_forward", "marts.balances", "amount_beg"),
    nudge("cash_rolls_forward", "marts.balances", "in_out_netto"),
    change("cash_rolls_forward", "marts.balances", "amount_end = null"),
    lose("cash_rolls_forward", "marts.balances", "amount_beg <> 0"),
    nudge("clearing_keeps_equity", "marts.account_limits", "rmt_vm", "hour(moment) = 23 and is_cleared"),
    nudge("clearing_keeps_equity", "marts.balances", "money_amount", "session = 'mtm'"),
    nudge("client_totals_equal_firm_totals", "marts.brokerage_firm_balances", "amount_end"),
    lose("client_totals_equal_firm_totals", "marts.clearing_firm_balances", "amount_end <> 0"),
    double("client_totals_equal_firm_totals", "marts.settlement_code_balances", "amount_end <> 0"),
    lose("every_trade_is_cleared_cancelled_or_waiting", TRADES),
    double("every_trade_is_cleared_cancelled_or_waiting", TRADES),
    nudge("every_trade_is_cleared_cancelled_or_waiting", TRADES, "price", by="0.00001"),
    lose("exercised_equals_assigned", BOTH_SIDES, "reason = 'assignment'"),
    nudge("exercised_equals_assigned", BOTH_SIDES, "quantity", "reason = 'exercise'", by=1),
    lose("exit_keeps_exposure", "marts.technical_trades", "reason = 'opened_by_forced_exit'"),
    change("exit_keeps_exposure", "marts.technical_trades", "quantity = -quantity", "reason = 'opened_by_exit'"),
    nudge("exit_payments_net_to_zero", BOTH_SIDES, "exit_payment", "reason = 'forced_exit'"),
    change("exit_payments_net_to_zero", BOTH_SIDES, "exit_payment = null", "reason = 'exit'"),
    nudge("instructions_equal_transfers_plus_pool", "marts.payment_instructions", "amount"),
    change(
        "instructions_equal_transfers_plus_pool",
        "marts.payment_instructions",
        "amount = amount - stock_market",
        "stock_market <> 0",
    ),
    nudge("longs_equal_shorts", POSITIONS_WITH_MARKET, "pos_end", by=1),
    change("longs_equal_shorts", POSITIONS_WITH_MARKET, "pos_end = null", "pos_end = 0"),
    nudge("margin_nets_to_zero", POSITIONS_WITH_MARKET, "vm", HELD),
    nudge("margin_nets_to_zero", POSITIONS_WITH_MARKET, "premium", HELD),
    nudge("margin_nets_to_zero", POSITIONS_WITH_MARKET, "dividend", HELD),
    change("margin_nets_to_zero", POSITIONS_WITH_MARKET, "funding = null", HELD),
    nudge(
        "nothing_is_held_past_expiry",
        POSITIONS,
        "pos_end",
        "account <> 'MARKET' and (trading_day, contract) in (select trading_day, contract from marts.expiries)",
        by=1,
    ),
    nudge("positions_follow_trades", POSITIONS, "vm", HELD),
    lose("positions_follow_trades", "marts.technical_trades"),
    nudge("positions_roll_forward", POSITIONS, "pos_beg", HELD, by=1),
    lose("positions_roll_forward", POSITIONS, HELD),
    nudge("registers_are_empty_after_settlement", "marts.balances", "vm_mtm", "session = 'settlement' and vm <> 0"),
    nudge("registers_are_empty_after_settlement", "marts.balances", "charges_mtm", "session = 'mtm' and vm <> 0"),
    lose("registers_are_settled_once", "marts.settlement_transfers", "amount <> adjustments"),
    double("registers_are_settled_once", "marts.settlement_transfers", "amount <> adjustments"),
    nudge("registers_are_settled_once", "marts.settlement_transfers", "settle_day", "amount <> adjustments", by=1),
    nudge("registers_follow_positions", "marts.mtm_registers", "premium_mtm"),
    lose("registers_follow_positions", "marts.account_charges", "amount <> 0"),
    nudge("total_cash_changes_only_from_outside", "marts.balances", "amount_end", "session = 'mtm'"),
    lose(
        "total_cash_changes_only_from_outside", "marts.journal", "account = 'CLEARING_HOUSE' and event = 'futures_fee'"
    ),
]
