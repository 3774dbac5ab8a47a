select
    trading_day,
    session,
    code as settlement_code,
    amount_beg,
    vm,
    premium,
    fee_fut,
    fee_opt,
    go,
    amount_end,
    free,
    date_money_clearing,
    settl_datetime,
    in_out_netto,
    vm_mtm,
    premium_mtm,
    charges,
    charges_mtm,
    fee_fut_mtm,
    fee_opt_mtm
from {{ ref('gateway_money') }}
where level = 'SA'
