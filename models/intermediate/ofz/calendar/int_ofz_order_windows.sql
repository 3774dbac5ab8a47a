-- The order windows of each delivery day. What comes before a window opens counts towards it.
with window_times as (
    select * from {{ ref('stg_ofz_times') }}
    where event like 'window%'
),

bounds as (
    select
        stages.contract,
        stages.stage,
        stages.trading_day,
        cast(split_part(times.event, '_', 2) as bigint) as order_window,
        split_part(times.event, '_', 3) as bound,
        moment(stages.trading_day, times.time) as falls_at
    from {{ ref('int_ofz_stages') }} as stages
    inner join {{ effective('window_times', ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, stages.expiry_day)
    where stages.takes_delivery
),

windows as (
    select
        contract,
        stage,
        trading_day,
        order_window,
        max(case when bound = 'opens' then falls_at end) as opens_at,
        max(case when bound = 'closes' then falls_at end) as closes_at
    from bounds
    group by contract, stage, trading_day, order_window
),

-- The closing second still belongs to the window.
ended as (
    select *, add_seconds(closes_at, 1) as ends_at from windows
)

select
    ended.*,
    count(*) over (partition by ended.contract, ended.stage) as windows_in_day,
    coalesce(
        lag(ended.ends_at) over (partition by ended.contract, ended.stage order by ended.order_window),
        cast(ended.trading_day as timestamp)
    ) as collects_from,
    case
        when ended.ends_at <= run.known_before then 'closed'
        when ended.opens_at < run.known_before then 'open'
        else 'later'
    end as state
from ended
cross join {{ ref('int_ofz_window') }} as run
