-- What each account has yet to pay or receive in a session, by settlement day, as known at the end of this run.
with latest as (
    select
        case when as_of is null then last_day else next_day end as trading_day,
        coalesce(cast(as_of as date), last_day) as calendar_date
    from {{ ref('int_kase_window') }}
),

-- A run with no new day still stands at the last one published.
changes as (
    select trading_day, due_day, account, asset, figure, amount from {{ ref('int_kase_position_changes') }}
    union all
    select trading_day, due_day, account, asset, figure, amount from {{ carried('kase_position_changes') }}
),

-- An income transfer enters the positions only on its own date.
later_transfers as (
    select calendar.trading_day as due_day, transfers.payer, transfers.receiver, transfers.amount
    from {{ ref('stg_kase_income_transfers') }} as transfers
    inner join {{ ref('int_kase_calendar') }} as calendar on transfers.trading_day = calendar.calendar_date
    inner join latest on calendar.calendar_date > latest.calendar_date
),

owed as (
    select changes.due_day, changes.account, changes.asset, changes.amount
    from changes
    inner join latest on changes.trading_day = latest.trading_day
    where changes.figure in ('due', 'later')
    union all
    select due_day, payer as account, 'KZT' as asset, -amount as amount from later_transfers
    union all
    select due_day, receiver as account, 'KZT' as asset, amount from later_transfers
)

select
    due_day as settle_day,
    cast(null as string) as settlement_code,
    account,
    asset,
    money(sum(amount)) as amount,
    -- Only derivatives have a unified pool.
    money(0) as handover_amount,
    cast(null as timestamp) as handover_at
from owed
where account is not null
group by due_day, account, asset
having sum(amount) <> 0
