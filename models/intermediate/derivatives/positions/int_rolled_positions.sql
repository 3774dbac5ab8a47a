-- What is held at the start of each day of the window but its first: the sum of all earlier changes.
with later_days as (
    select days.trading_day
    from {{ ref('int_days') }} as days
    cross join {{ ref('int_start') }} as book_start
    where days.trading_day > book_start.first_day
),

-- No row in a one-day window, which then has nothing to sort.
last_day as (
    select max(trading_day) as trading_day from later_days
    having count(*) > 0
),

changes as (
    select trading_day, account, contract, quantity from {{ ref('int_market_changes') }}
    union all
    select trading_day, account, contract, quantity from {{ ref('int_conversion_trades') }}
    union all
    select trading_day, account, contract, quantity from {{ ref('int_expiry_trades') }}
),

daily as (
    select
        changes.trading_day,
        changes.account,
        changes.contract,
        sum(changes.quantity) as quantity
    from changes
    inner join last_day on changes.trading_day < last_day.trading_day
    group by changes.trading_day, changes.account, changes.contract
),

spells as (
    select
        account,
        contract,
        trading_day as changed_on,
        lead(trading_day) over (partition by account, contract order by trading_day) as next_changed_on,
        sum(quantity) over (partition by account, contract order by trading_day) as quantity
    from daily
)

select
    later_days.trading_day,
    spells.account,
    spells.contract,
    cast(spells.quantity as bigint) as quantity
from spells
cross join last_day
inner join later_days
    on
        spells.changed_on < later_days.trading_day
        and coalesce(spells.next_changed_on, last_day.trading_day) >= later_days.trading_day
where spells.quantity <> 0
