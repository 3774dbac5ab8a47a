select
    trading_day as date,
    account as kod,
    level as account,
    contract as isin,
    pos_beg,
    pos_end,
    premium as prem,
    cast(exchange_fee + clearing_fee as decimal(18, 2)) as sbor,
    initial_margin as go,
    pos_exec,
    pos_endcir,
    exercise_fee as sbor_exec,
    negotiated_fee as sbor_nosys,
    carried_vm as var_marg_p,
    cast(vm - carried_vm as decimal(18, 2)) as var_marg_d,
    exchange_fee as sbor_ex,
    clearing_fee as sbor_cc
from {{ ref('position_rows') }}
where is_option
