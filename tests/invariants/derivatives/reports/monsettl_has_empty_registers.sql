-- The settlement session leaves nothing in the registers.
select
    date,
    account,
    kod,
    var_marg_mtm,
    prem_mtm,
    charges_mtm,
    fut_sbor_mtm,
    opt_sbor_mtm,
    sbor_ex_mtm,
    sbor_cc_mtm
from {{ ref('monsettl') }}
where
    type = 'MN'
    and not coalesce(
        var_marg_mtm = 0 and prem_mtm = 0 and charges_mtm = 0 and fut_sbor_mtm = 0 and opt_sbor_mtm = 0
        and sbor_ex_mtm = 0 and sbor_cc_mtm = 0, false
    )
