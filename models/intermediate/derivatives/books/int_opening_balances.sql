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
where not book_start.is_resumed
