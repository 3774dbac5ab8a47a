select
    id_deal,
    isin,
    price,
    vol,
    kod_sell,
    kod_buy,
    date,
    time,
    var_marg_b,
    var_marg_s,
    fee_buy,
    fee_sell,
    date as date2,
    date_clr,
    fee_ex_b,
    fee_cc_b,
    fee_ex_s,
    fee_cc_s,
    signs_buy,
    signs_sell
from {{ ref('deal_rows') }}
where not is_option
