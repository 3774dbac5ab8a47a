-- Everything that moves an asset and needs no decision: trades, movements, and the carry-overs of the day before this
-- run. A flow is owed from `made_at`, and is in Current from `booked_at`.
-- Trades, closing legs and income transfers are all exchanges, in which the buyer pays and receives the securities.
with exchanges as (
    select event, trade_id as reference, buyer, seller, security, quantity, amount, made_at, due_day, pool, booked_at
    from {{ ref('int_kase_pools') }}
    union all
    select
        'repo_closing' as event,
        repos.trade_id as reference,
        repos.seller as buyer,
        repos.buyer as seller,
        repos.security,
        repos.quantity,
        repos.closing_amount as amount,
        repos.made_at,
        repos.closing_day as due_day,
        'first' as pool,
        closing.first_end as booked_at
    from {{ ref('int_kase_pools') }} as repos
    inner join {{ ref('int_kase_timetable') }} as closing on repos.closing_day = closing.trading_day
    where repos.closing_day > repos.due_day and repos.closing_amount is not null and repos.booked_at is not null
    union all
    select
        'income_transfer' as event,
        transfers.transfer_id as reference,
        transfers.payer as buyer,
        transfers.receiver as seller,
        cast(null as string) as security,
        0 as quantity,
        transfers.amount,
        cast(transfers.trading_day as timestamp) as made_at,
        days.trading_day as due_day,
        'first' as pool,
        days.first_end as booked_at
    from {{ ref('stg_kase_income_transfers') }} as transfers
    inner join {{ ref('int_kase_calendar') }} as calendar on transfers.trading_day = calendar.calendar_date
    inner join {{ ref('int_kase_run_days') }} as days on calendar.trading_day = days.trading_day
),

directions as (
    select 1 as direction
    union all
    select -1 as direction
),

sides as (
    select
        exchanges.*,
        directions.direction,
        coalesce(case when directions.direction = 1 then exchanges.buyer else exchanges.seller end, 'MARKET') as account
    from exchanges
    cross join directions
    where exchanges.due_day >= (select min(days.trading_day) from {{ ref('int_kase_run_days') }} as days)
),

open_repos as (
    select
        repos.repo_id,
        repos.account,
        repos.asset,
        repos.amount,
        repos.interest,
        repos.opened_at,
        case when repos.asset = 'KZT' then repos.opened_at else opening.day_end end as priced_at,
        repos.closing_day,
        closing.first_end
    from {{ carried('kase_carry_overs') }} as repos
    inner join {{ ref('int_kase_timetable') }} as opening on repos.trading_day = opening.trading_day
    inner join {{ ref('int_kase_run_days') }} as closing on repos.closing_day = closing.trading_day
)

select
    event, reference, account, 'KZT' as asset, money(-direction * amount) as amount, made_at, due_day, pool, booked_at
from sides
union all
select
    sides.event,
    sides.reference,
    coalesce(accounts.securities_account, sides.account) as account,
    sides.security as asset,
    money(sides.direction * sides.quantity) as amount,
    sides.made_at,
    sides.due_day,
    sides.pool,
    sides.booked_at
from sides
left join {{ ref('stg_kase_accounts') }} as accounts on sides.account = accounts.account
where sides.security is not null
union all
select
    case when movements.needs_segregation then 'segregation' else movements.event end as event,
    movements.movement_id as reference,
    movements.account,
    movements.asset,
    movements.amount,
    movements.counts_from as made_at,
    days.trading_day as due_day,
    cast(null as string) as pool,
    movements.counts_from as booked_at
from {{ ref('int_kase_segregation') }} as movements
inner join {{ ref('int_kase_run_days') }} as days
    on movements.counts_from >= days.opens_at and movements.counts_from < days.closes_at
union all
select
    'carry_over_closing' as event, repo_id as reference, account, asset, -amount as amount,
    opened_at as made_at, closing_day as due_day, 'first' as pool, first_end as booked_at
from open_repos
union all
select
    'carry_over_interest' as event, repo_id as reference, account, 'KZT' as asset, -interest as amount,
    priced_at as made_at, closing_day as due_day, 'first' as pool, first_end as booked_at
from open_repos
