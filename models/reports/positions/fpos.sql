select
    trading_day as date,
    account as kod,
    level as account,
    contract as isin,
    pos_beg,
    pos_end,
    carried_vm as var_marg_p,
    cast(vm - carried_vm as decimal(18, 2)) as var_marg_d,
    cast(exchange_fee + clearing_fee as decimal(18, 2)) as sbor,
    initial_margin as go_brutto,
    pos_exec,
    exercise_fee as sbor_exec,
    negotiated_fee as sbor_nosys,
    exit_payment as fee_exec,
    penalty as fine_exec,
    exchange_fee as sbor_ex,
    clearing_fee as sbor_cc,
    cast(carried_vm - carried_funding as decimal(18, 2)) as var_marg_p_settl_price,
    carried_funding as var_marg_p_swap_rate,
    cast(vm - carried_vm - (funding - carried_funding) as decimal(18, 2)) as var_marg_d_settl_price,
    cast(funding - carried_funding as decimal(18, 2)) as var_marg_d_swap_rate
from {{ ref('position_rows') }}
where not is_option
