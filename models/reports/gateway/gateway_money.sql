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
    case
        when money.session = 'mtm' then sessions.mtm_session_at else sessions.settlement_session_at
    end as date_money_clearing,
    case
        when money.session = 'mtm' then next_settlement.session_at else sessions.settlement_session_at
    end as settl_datetime,
    money.in_out_netto,
    money.vm_mtm,
    money.premium_mtm,
    money.charges,
    money.charges_mtm,
    money.futures_fee_mtm as fee_fut_mtm,
    money.options_fee_mtm as fee_opt_mtm
from {{ ref('session_money') }} as money
inner join {{ ref('clearing_sessions') }} as sessions on money.trading_day = sessions.trading_day
left join {{ ref('report_schedule') }} as next_settlement
    on sessions.next_settlement_day = next_settlement.report_date and next_settlement.deliverable = 'SETTLE'
where money.session = 'mtm' or money.is_settlement_day
