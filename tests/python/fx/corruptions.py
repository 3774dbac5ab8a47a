from support.corruptions import Corruption

ONE_LINE = "trade_id = '7001' and side = 'buy'"
AN_OPEN_OBLIGATION = "trading_day = '2026-06-19' and settlement_code = '00101' and value_date = '2026-07-10'"

CORRUPTIONS = [
    Corruption("fx_each_trade_is_in_one_extract", "in none", f"delete from marts.fx_extract_lines where {ONE_LINE}"),
    Corruption(
        "fx_each_trade_is_in_one_extract",
        "in two",
        f"insert into marts.fx_extract_lines select * from marts.fx_extract_lines where {ONE_LINE}",
    ),
    Corruption(
        "fx_each_trade_is_in_one_extract", "in one never issued", "delete from marts.fx_documents where item = '4.4'"
    ),
    Corruption(
        "fx_no_extract_precedes_its_trade",
        "a second early",
        f"update marts.fx_extract_lines set due_at = traded_at - interval 1 second where {ONE_LINE}",
    ),
    Corruption(
        "fx_no_extract_precedes_its_trade",
        "issued before its time",
        "update intermediate.int_fx_window set as_of = '2026-06-19 19:14:59'",
    ),
    Corruption(
        "fx_obligations_net_to_zero",
        "a cent more",
        f"update marts.fx_obligations set amount_end = amount_end + 0.01 where {AN_OPEN_OBLIGATION} and asset = 'USD'",
    ),
    Corruption(
        "fx_obligations_net_to_zero",
        "one side a day late",
        f"update marts.fx_obligations set value_date = '2026-07-13' where {AN_OPEN_OBLIGATION}",
    ),
    Corruption(
        "fx_no_value_date_is_a_holiday",
        "a holiday of the base asset",
        "update marts.fx_trade_legs set value_date = '2026-07-03' where trade_id = '7004'",
    ),
    Corruption(
        "fx_no_value_date_is_a_holiday",
        "a holiday of the quote asset",
        "update marts.fx_trade_legs set value_date = '2026-06-12' where trade_id = '7005' and leg = 2",
    ),
    Corruption(
        "fx_no_value_date_is_a_holiday",
        "a Saturday",
        f"update marts.fx_obligations set value_date = '2026-07-11' where {AN_OPEN_OBLIGATION}",
    ),
    Corruption(
        "fx_obligations_match_the_journal",
        "a settlement never booked",
        "delete from marts.journal where market = 'fx' and entry = 'settlement of 2026-06-15'",
    ),
    Corruption(
        "fx_obligations_match_the_journal",
        "both sides dropped before they fall due",
        "delete from marts.fx_obligations where trading_day = '2026-06-19' and value_date = '2026-07-10'",
    ),
    Corruption(
        "fx_obligations_match_the_legs",
        "a swap without its far leg",
        "delete from marts.fx_trade_legs where trade_id = '7005' and leg = 2",
    ),
    Corruption(
        "fx_nothing_is_left_out", "a trade unjudged", "delete from marts.fx_trade_verdicts where not is_allowed"
    ),
    Corruption("fx_nothing_is_left_out", "an order unjudged", "delete from marts.fx_order_verdicts where is_allowed"),
    Corruption("fx_nothing_is_left_out", "a trade unbooked", "delete from marts.fx_trade_legs where trade_id = '7001'"),
]
