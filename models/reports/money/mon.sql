select
    date, kod, account, type, amount_beg, var_marg, prem, in_out_netto, fut_sbor, opt_sbor, nov, go, amount_end, free,
    sbor_ex, sbor_cc, charges, var_marg_mtm, prem_mtm, charges_mtm, fut_sbor_mtm, opt_sbor_mtm, amount_end_mtm
from {{ ref('money_rows') }}
where session = 'mtm'
