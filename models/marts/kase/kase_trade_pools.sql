select
    postings.due_day as trading_day,
    postings.event,
    postings.reference,
    postings.account,
    postings.pool,
    postings.made_at,
    postings.booked_at as settled_at,
    max(case when postings.asset <> 'KZT' then postings.asset end) as security,
    cast(money(coalesce(sum(case when postings.asset <> 'KZT' then postings.amount end), 0)) as bigint) as quantity,
    money(coalesce(sum(case when postings.asset = 'KZT' then postings.amount end), 0)) as amount
from {{ ref('int_kase_postings') }} as postings
inner join {{ ref('int_kase_days') }} as days on postings.due_day = days.trading_day
where postings.pool is not null and postings.account <> 'MARKET'
group by
    postings.due_day, postings.event, postings.reference, postings.account,
    postings.pool, postings.made_at, postings.booked_at
