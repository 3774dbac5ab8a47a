from support.corruptions import Corruption

ROW = "trading_day = '2026-06-10' and account = 'A101002'"
DAY_BEFORE = "trading_day = '2026-06-09' and account = 'A101002'"

CORRUPTIONS = [
    Corruption(
        "monsettl_pays_what_mon_accrued",
        "a kopeck more accrued",
        f"update marts.balances set vm_mtm = vm_mtm + 0.01 where {DAY_BEFORE} and session = 'mtm'",
    ),
    Corruption(
        "monsettl_pays_what_mon_accrued",
        "a correction not in pay",
        "delete from marts.payment_items where event = 'charges_adjustment'",
    ),
    Corruption(
        "monsettl_pays_what_mon_accrued",
        "a fee not paid",
        "update marts.fee_registers set futures_fee = 0 where trading_day = '2026-06-09'",
    ),
    Corruption(
        "monsettl_pays_what_mon_accrued",
        "a firm without its row",
        "delete from marts.clearing_firm_balances where trading_day = '2026-06-08' and session = 'settlement'",
    ),
    Corruption(
        "monsettl_has_empty_registers",
        "premium left",
        f"update marts.balances set premium_mtm = 0.01 where {ROW} and session = 'settlement'",
    ),
    Corruption(
        "monsettl_has_empty_registers",
        "a fee left",
        "update marts.fee_registers set options_fee_mtm = 0.01 where session = 'settlement'",
    ),
    Corruption(
        "mon_repeats_monsettl",
        "margin paid again",
        f"update marts.balances set vm = vm * 2 where {ROW} and session = 'mtm'",
    ),
    Corruption(
        "mon_repeats_monsettl",
        "paid without a session",
        "update marts.calendar set is_settlement_day = false where date = '2026-06-10'",
    ),
    Corruption(
        "every_charge_appears_in_pay",
        "a charge never paid",
        "delete from marts.payment_items where reference = 'C1' and trading_day = settle_day",
    ),
    Corruption(
        "every_charge_appears_in_pay",
        "paid under another kind",
        "update marts.payment_items set kind = 'exit_payment' where reference = 'C1' and trading_day = settle_day",
    ),
    Corruption(
        "every_charge_appears_in_pay",
        "opening charges never paid",
        "delete from marts.payment_items where kind = 'opening_charges'",
    ),
]
