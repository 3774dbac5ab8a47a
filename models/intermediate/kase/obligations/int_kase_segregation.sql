-- Money deposited for a client, on an I+ or C+ account, counts from when it is segregated to that account.
-- Every other movement counts at once.
with movements as (
    select
        movements.*,
        movements.asset = 'KZT' and movements.amount > 0 and accounts.kind in ('I+', 'C+') as needs_segregation
    from {{ ref('stg_kase_movements') }} as movements
    inner join {{ ref('stg_kase_accounts') }} as accounts on movements.account = accounts.account
)

select
    movement_id,
    case when amount < 0 then 'withdrawal' else 'deposit' end as event,
    account,
    asset,
    amount,
    moved_at,
    needs_segregation,
    case when needs_segregation then segregated_at else moved_at end as counts_from
from movements
