select
    trading_day,
    account,
    contract,
    pos_beg,
    pos_end,
    vm,
    premium,
    carried_vm,
    funding,
    carried_funding,
    exchange_fee,
    clearing_fee,
    dividend
from {{ ref('int_positions') }}
where
    account <> 'MARKET'
    and trading_day <= (select run_window.last_day from {{ ref('int_derivatives_window') }} as run_window)
