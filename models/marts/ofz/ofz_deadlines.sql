with days as (
    select
        stages.trading_day,
        stages.contract,
        stages.stage,
        coalesce(sum(performance.due_lots), 0) as due_lots,
        coalesce(sum(performance.open_lots), 0) as open_lots
    from {{ ref('int_ofz_stages') }} as stages
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on stages.contract = deliveries.contract
    left join {{ ref('ofz_performance') }} as performance
        on stages.contract = performance.contract and stages.stage = performance.stage
    where stages.has_closed and (stages.takes_delivery or not deliveries.is_brought_in)
    group by stages.trading_day, stages.contract, stages.stage
),

house_steps as (
    {% for event, is_due in [
        ('prices', 'days.stage = 0'),
        ('futures_report', 'days.stage = 0 and days.open_lots > 0'),
        ('obligations_report', 'days.open_lots > 0'),
        ('penalties', 'days.due_lots > 0'),
    ] %}
        select
            days.trading_day,
            days.contract,
            '{{ event }}' as deadline,
            moment(days.trading_day, deliveries.{{ event }}_time) as due_at
        from days
        inner join {{ ref('int_ofz_deliveries') }} as deliveries on days.contract = deliveries.contract
        where {{ is_due }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    trading_day,
    contract,
    account as party,
    deadline,
    due_at,
    cast(done_at as timestamp) as done_at,
    cast(due_lots as bigint) as due_lots,
    cast(done_lots as bigint) as done_lots,
    case when done_lots < due_lots or done_at > due_at then 'missed' else 'met' end as status
from {{ ref('int_ofz_account_deadlines') }}
union all
select
    house_steps.trading_day,
    house_steps.contract,
    'CLEARING_HOUSE' as party,
    house_steps.deadline,
    house_steps.due_at,
    publications.published_at as done_at,
    null as due_lots,
    null as done_lots,
    case
        when publications.published_at is null then 'unrecorded'
        when publications.published_at > house_steps.due_at then 'missed'
        else 'met'
    end as status
from house_steps
left join {{ ref('stg_ofz_publications') }} as publications
    on house_steps.trading_day = publications.trading_day and house_steps.deadline = publications.event
