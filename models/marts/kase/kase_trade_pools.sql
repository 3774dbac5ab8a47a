-- Each leg on the day it falls due, with its pool: from when it is made, and with the moment it settled once it has.
with legs as (
    select
        postings.*,
        case when postings.booked_at <= days.reached_at then postings.booked_at end as settled_at
    from {{ ref('int_kase_postings') }} as postings
    inner join {{ ref('int_kase_run_days') }} as days on postings.due_day = days.trading_day
    where postings.pool is not null and postings.account <> 'MARKET' and postings.made_at <= days.reached_at
)

select
    due_day as trading_day,
    event,
    reference,
    account,
    pool,
    made_at,
    settled_at,
    max(case when asset <> 'KZT' then asset end) as security,
    cast(sum(case when asset <> 'KZT' then amount else 0 end) as bigint) as quantity,
    money(sum(case when asset = 'KZT' then amount else 0 end)) as amount
from legs
group by due_day, event, reference, account, pool, made_at, settled_at
