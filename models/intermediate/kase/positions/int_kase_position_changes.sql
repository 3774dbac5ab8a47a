-- Every change to a figure of a position. A flow is `later` or `due` until it is booked, and `current` from then on.
-- Each day begins by bringing forward whatever still stands.
with days as (
    select * from {{ ref('int_kase_run_days') }}
),

postings as (
    select * from {{ ref('int_kase_postings') }}
    where account <> 'MARKET' and booked_at is not null
),

decided as (
    select due_day, account, asset, sum(amount) as amount
    from {{ ref('int_kase_decisions') }}
    where event is not null
    group by due_day, account, asset
),

mornings as (
    select
        mornings.trading_day,
        mornings.account,
        mornings.asset,
        mornings.balance + coalesce(sum(decided.amount) over (
            partition by mornings.account, mornings.asset order by mornings.trading_day
            rows between unbounded preceding and 1 preceding
        ), 0) as balance
    from {{ ref('int_kase_mornings') }} as mornings
    left join decided
        on
            mornings.trading_day = decided.due_day
            and mornings.account = decided.account
            and mornings.asset = decided.asset
),

-- Each is an amount that stands in one figure for part of one day.
stakes as (
    select
        mornings.trading_day,
        mornings.account,
        mornings.asset,
        'morning_balance' as event,
        cast(null as string) as reference,
        cast(null as string) as pool,
        'current' as figure,
        mornings.trading_day as due_day,
        mornings.balance as amount,
        days.opens_at as starts_at,
        days.closes_at as ends_at
    from mornings
    inner join days on mornings.trading_day = days.trading_day
    union all
    select
        days.trading_day,
        postings.account,
        postings.asset,
        postings.event,
        postings.reference,
        postings.pool,
        'current' as figure,
        postings.due_day,
        postings.amount,
        postings.booked_at as starts_at,
        days.closes_at as ends_at
    from postings
    inner join days on postings.due_day = days.trading_day
    union all
    select
        days.trading_day,
        postings.account,
        postings.asset,
        postings.event,
        postings.reference,
        postings.pool,
        case when postings.due_day = days.trading_day then 'due' else 'later' end as figure,
        postings.due_day,
        postings.amount,
        greatest(postings.made_at, days.opens_at) as starts_at,
        postings.booked_at as ends_at
    from postings
    inner join days on postings.made_at < days.closes_at and postings.booked_at >= days.opens_at
    union all
    select
        trading_day,
        account,
        asset,
        event,
        reference,
        cast(null as string) as pool,
        figure,
        coalesce(due_day, trading_day) as due_day,
        amount,
        starts_at,
        ends_at
    from {{ ref('int_kase_holds') }}
),

changes as (
    select stakes.*, stakes.starts_at as changed_at, stakes.amount as signed_amount
    from stakes
    inner join days on stakes.trading_day = days.trading_day and stakes.starts_at <= days.reached_at
    union all
    select stakes.*, stakes.ends_at as changed_at, -stakes.amount as signed_amount
    from stakes
    inner join days on stakes.trading_day = days.trading_day and stakes.ends_at <= days.reached_at
    where stakes.ends_at < days.closes_at
)

select
    trading_day,
    changed_at,
    account,
    asset,
    event,
    reference,
    figure,
    money(sum(signed_amount)) as amount,
    due_day,
    pool
from changes
group by trading_day, changed_at, account, asset, event, reference, figure, due_day, pool
having sum(signed_amount) <> 0
