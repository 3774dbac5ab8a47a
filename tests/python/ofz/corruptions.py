from support.corruptions import Corruption

FAILING_SELLER = "account = 'B501001'"

CORRUPTIONS = [
    Corruption(
        "ofz_bonds_owed_equal_bonds_expected",
        "a buyer expects another issue",
        "update marts.ofz_obligations set issue = '26236' where account = 'C701001'",
    ),
    Corruption(
        "ofz_bonds_owed_equal_bonds_expected",
        "a buyer expects them from another seller",
        "update marts.ofz_obligations set counterparty = 'B501002' where account = 'C701001'",
    ),
    Corruption(
        "ofz_bonds_owed_equal_bonds_expected",
        "a buyer expects them all in the first window",
        "update marts.ofz_obligations set order_window = 1 where account = 'C701001'",
    ),
    Corruption(
        "ofz_bonds_owed_equal_bonds_expected",
        "no second report",
        "delete from marts.ofz_obligations where trading_day = '2026-06-11'",
    ),
    Corruption(
        "ofz_everything_is_in_whole_lots",
        "an odd bond owed",
        f"update marts.ofz_obligations set bonds = bonds + 1 where {FAILING_SELLER}",
    ),
    Corruption(
        "ofz_everything_is_in_whole_lots",
        "half a lot invoiced",
        "update marts.ofz_invoices set bonds = 15 where trade_id = '7002'",
    ),
    Corruption(
        "ofz_lots_add_up_to_the_position",
        "failed lots forgotten",
        "update marts.ofz_performance set failed_lots = 0",
    ),
    Corruption(
        "ofz_lots_add_up_to_the_position", "a lost invoice", "delete from marts.ofz_invoices where trade_id = '7004'"
    ),
    Corruption(
        "ofz_penalties_paid_equal_received_plus_kept",
        "a penalty never received",
        "delete from marts.account_charges where kind = 'delivery_penalty_received'",
    ),
    Corruption(
        "ofz_penalties_paid_equal_received_plus_kept",
        "the clearing house keeps a kopeck more",
        "update marts.journal set amount = amount + 0.01 where market = 'ofz' and account = 'CLEARING_HOUSE'",
    ),
    Corruption(
        "ofz_every_lot_at_fault_is_charged_once",
        "one of two at fault goes free",
        "delete from marts.ofz_penalties where payer = 'C701002'",
    ),
    Corruption(
        "ofz_no_missed_window_goes_free",
        "an order counted in another window",
        "update marts.ofz_order_verdicts set order_window = 3 where order_id = 'D02'",
    ),
    Corruption(
        "ofz_penalty_and_fine_stay_within_base_margin",
        "a fine on top of the penalty",
        "update marts.ofz_penalties set amount = amount + 0.01 where kind = 'fine'",
    ),
    Corruption(
        "ofz_no_margin_outlives_the_delivery",
        "failed lots stay blocked",
        f"update marts.balances set delivery_margin = 500 where trading_day = '2026-06-16' and {FAILING_SELLER}",
    ),
    Corruption(
        "ofz_no_margin_outlives_the_delivery",
        "margin released too soon",
        f"update marts.ofz_margins set blocked_end = 0 where trading_day = '2026-06-11' and {FAILING_SELLER}",
    ),
]
