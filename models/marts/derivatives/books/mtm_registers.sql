select
    accruals.trading_day,
    accruals.account,
    days.next_settlement_day as settle_day,
    accruals.vm as vm_mtm,
    accruals.premium as premium_mtm,
    accruals.charges as charges_mtm,
    coalesce(results.futures_fee, 0) as futures_fee,
    coalesce(results.options_fee, 0) as options_fee,
    coalesce(results.exchange_fee, 0) as exchange_fee,
    coalesce(results.clearing_fee, 0) as clearing_fee
from {{ ref('int_accruals') }} as accruals
inner join {{ ref('int_days') }} as days on accruals.trading_day = days.trading_day
left join {{ ref('int_trading_results') }} as results
    on accruals.trading_day = results.trading_day and accruals.account = results.account
