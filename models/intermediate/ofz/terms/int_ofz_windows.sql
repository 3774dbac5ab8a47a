with windows as (
    {% for number in [1, 2, 3] %}
        select
            stages.contract,
            stages.stage,
            stages.trading_day,
            cast({{ number }} as bigint) as order_window,
            moment(stages.trading_day, deliveries.window_{{ number }}_opens_time) as opens_at,
            moment(stages.trading_day, deliveries.window_{{ number }}_closes_time) as closes_at
        from {{ ref('int_ofz_stages') }} as stages
        inner join {{ ref('int_ofz_deliveries') }} as deliveries on stages.contract = deliveries.contract
        where stages.takes_delivery
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

-- The closing second still belongs to the window.
ended as (
    select *, add_seconds(closes_at, 1) as ends_at from windows
)

select
    *,
    count(*) over (partition by contract, stage) as windows_in_day,
    coalesce(
        lag(ends_at) over (partition by contract, stage order by order_window), cast(trading_day as timestamp)
    ) as collects_from
from ended
