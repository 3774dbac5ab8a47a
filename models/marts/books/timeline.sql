with steps as (
    {{ union_markets('timeline', ['trading_day', 'step', 'due_at', 'state', 'waits_for']) }}
),

-- Once a day is over, a file that has not come is the first thing to ask after.
awaited as (
    select
        arrivals.market,
        arrivals.trading_day,
        concat(
            min(arrivals.awaited), ' of ', arrivals.trading_day,
            case when count(*) > 1 then concat(' and ', count(*) - 1, ' more') else '' end,
            '; if nothing more will come, deliver an empty file or name the day with --through'
        ) as waits_for
    from {{ ref('int_arrivals') }} as arrivals
    inner join {{ ref('int_run') }} as run on arrivals.market = run.market
    where arrivals.awaited is not null and arrivals.ends_at <= run.clock
    group by arrivals.market, arrivals.trading_day
)

select
    steps.market,
    steps.trading_day,
    steps.step,
    steps.due_at,
    steps.state,
    coalesce(awaited.waits_for, steps.waits_for) as waits_for
from steps
left join awaited
    on steps.market = awaited.market and steps.trading_day = awaited.trading_day and steps.state = 'waiting'
