{{ config(materialized='ephemeral') }}

-- A deadline is missed if its step is late or incomplete. The clearing house has steps of its own while lots are open.
with performance as (
    select contract, stage, sum(due_lots) as due_lots, sum(open_lots) as open_lots
    from {{ ref('int_ofz_performance') }}
    group by contract, stage
),

days as (
    select
        stages.trading_day,
        stages.contract,
        stages.stage,
        stages.is_whole,
        stages.report_at,
        stages.penalties_at,
        deliveries.prices_at,
        deliveries.futures_report_at,
        deliveries.known_before,
        performance.due_lots,
        performance.open_lots
    from {{ ref('int_ofz_stages') }} as stages
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on stages.contract = deliveries.contract
    left join performance on stages.contract = performance.contract and stages.stage = performance.stage
    where stages.has_begun and (stages.takes_delivery or not deliveries.is_brought_in)
),

house_steps as (
    select *, 'prices' as deadline, prices_at as due_at from days
    where stage = 0
    union all
    select *, 'futures_report' as deadline, futures_report_at as due_at from days
    where stage = 0 and open_lots > 0
    union all
    select *, 'obligations_report' as deadline, report_at as due_at from days
    where open_lots > 0
    union all
    select *, 'penalties' as deadline, penalties_at as due_at from days
    where due_lots > 0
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
-- A step of the clearing house is unrecorded only once its day is whole.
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
where house_steps.is_whole or publications.published_at < house_steps.known_before
