{{ config(materialized='ephemeral') }}

select
    money.trading_day,
    money.session,
    money.level,
    money.code,
    money.amount_beg,
    money.vm,
    money.premium,
    money.futures_fee as fee_fut,
    money.options_fee as fee_opt,
    money.initial_margin as go,
    money.amount_end,
    money.money_free as free,
    coalesce(closes.mtm_session_at, settlements.session_at) as date_money_clearing,
    settlements.session_at as settl_datetime,
    money.in_out_netto,
    money.vm_mtm,
    money.premium_mtm,
    money.charges,
    money.charges_mtm,
    money.futures_fee_mtm as fee_fut_mtm,
    money.options_fee_mtm as fee_opt_mtm
from {{ ref('session_money') }} as money
left join {{ ref('clearing_sessions') }} as closes on money.trading_day = closes.trading_day and money.session = 'mtm'
left join {{ ref('report_schedule') }} as settlements
    on
        coalesce(closes.next_settlement_day, money.trading_day) = settlements.report_date
        and settlements.deliverable = 'SETTLE'
where money.session = 'mtm' or money.is_settlement_day
