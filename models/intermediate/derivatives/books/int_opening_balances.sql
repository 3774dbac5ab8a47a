select
    account,
    amount_end as cash,
    vm_mtm as vm,
    premium_mtm as premium,
    charges_mtm as charges
from {{ carried('balances') }}
where session = 'mtm'
union all
select
    opening.account,
    opening.amount as cash,
    opening.vm_mtm as vm,
    opening.premium_mtm as premium,
    opening.charges_mtm as charges
from {{ ref('stg_opening_balances') }} as opening
cross join {{ ref('int_start') }} as book_start
where
    not book_start.is_resumed
    and not is_too_large(1, opening.amount)
    and not is_too_large(1, opening.vm_mtm)
    and not is_too_large(1, opening.premium_mtm)
    and not is_too_large(1, opening.charges_mtm)
