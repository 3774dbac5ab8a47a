-- The journal's legs, as far as they are booked. Each clearing session is one entry.
with days as (
    select * from {{ ref('int_kase_run_days') }}
),

-- A trade brings both its sides. Any other event has one, and `other_account` takes the opposite.
events as (
    select
        postings.due_day as trading_day,
        case
            when postings.booked_at > postings.made_at then postings.pool || ' session'
            else postings.event || ' ' || postings.reference
        end as entry,
        postings.event,
        postings.account,
        case when postings.asset = 'KZT' then 'cash' else 'securities' end as ledger,
        case
            when postings.event = 'segregation' then postings.account
            when postings.pool is null then 'EXTERNAL'
            when postings.event like 'carry_over%' then 'CLEARING_HOUSE'
        end as other_account,
        postings.asset,
        postings.amount,
        postings.booked_at,
        postings.reference
    from {{ ref('int_kase_postings') }} as postings
    inner join days on postings.due_day = days.trading_day
    where postings.booked_at <= days.reached_at
    union all
    select
        days.trading_day,
        'deposit ' || movements.movement_id as entry,
        movements.event,
        movements.account,
        'unsegregated' as ledger,
        'EXTERNAL' as other_account,
        movements.asset,
        movements.amount,
        movements.moved_at as booked_at,
        movements.movement_id as reference
    from {{ ref('int_kase_segregation') }} as movements
    inner join days on movements.moved_at >= days.opens_at and movements.moved_at < days.closes_at
    where movements.needs_segregation and movements.moved_at <= days.reached_at
    union all
    select
        days.trading_day,
        'opening_balance ' || opening.account as entry,
        'opening_balance' as event,
        opening.account,
        case when opening.asset = 'KZT' then 'cash' else 'securities' end as ledger,
        'EXTERNAL' as other_account,
        opening.asset,
        opening.amount,
        days.opens_at as booked_at,
        cast(null as string) as reference
    from {{ ref('stg_kase_opening_balances') }} as opening
    inner join {{ ref('int_kase_calendar') }} as calendar
        on add_days(opening.as_of, 1) = calendar.calendar_date
    inner join days on calendar.trading_day = days.trading_day
),

both_sides as (
    select trading_day, entry, event, account, ledger, asset, amount, booked_at, reference from events
    union all
    select
        trading_day,
        entry,
        event,
        other_account as account,
        case when event = 'segregation' then 'unsegregated' when ledger = 'unsegregated' then 'cash' else ledger end
            as ledger,
        asset,
        -amount as amount,
        booked_at,
        reference
    from events
    where other_account is not null
)

select
    trading_day,
    entry,
    event,
    account,
    ledger,
    asset,
    money(sum(amount)) as amount,
    booked_at,
    reference
from both_sides
group by trading_day, entry, event, account, ledger, asset, booked_at, reference
having sum(amount) <> 0
