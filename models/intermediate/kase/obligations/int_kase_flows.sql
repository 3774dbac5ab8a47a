with open_repos as (
    select
        repos.*,
        days.first_end
    from {{ carried('kase_carry_overs') }} as repos
    inner join {{ ref('int_kase_days') }} as days on repos.closing_day = days.trading_day
)

select
    event,
    reference,
    account,
    asset,
    amount,
    made_at,
    due_day,
    pool,
    booked_at
from {{ ref('int_kase_trade_flows') }}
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
from {{ ref('int_kase_movements') }} as movements
inner join {{ ref('int_kase_days') }} as days
    on movements.counts_from >= days.opens_at and movements.counts_from < days.closes_at
union all
select
    'carry_over_closing' as event,
    repo_id as reference,
    account,
    asset,
    -amount as amount,
    opened_at as made_at,
    closing_day as due_day,
    'first' as pool,
    first_end as booked_at
from open_repos
union all
select
    'carry_over_interest' as event,
    repo_id as reference,
    account,
    'KZT' as asset,
    -interest as amount,
    opened_at as made_at,
    closing_day as due_day,
    'first' as pool,
    first_end as booked_at
from open_repos
