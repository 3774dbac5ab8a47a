with orders as (
    select * from {{ ref('int_fx_orders') }}
),

unoffered_times as (
    select
        input_name,
        case when kind = 'standing_order' then 'settle_at' else 'finish_at' end as column_name,
        member,
        {{ format_moment('stated_at', '%H:%M:%S') }} as bad_value,
        trading_day,
        source_file,
        source_line
    from {{ ref('int_fx_instructions') }}
    where kind <> 'request' and rule is null
),

later_dates as (
    select events.dated_on
    from {{ ref('int_fx_event_days') }} as events
    inner join {{ ref('int_fx_window') }} as run on coalesce(events.dated_on > run.last_day, true)
    union
    select last_day as dated_on from {{ ref('int_fx_window') }}
    where last_day is not null
),

steps as (
    select dated_on, lag(dated_on) over (order by dated_on) as previous_date from later_dates
),

by_topic as (
    select * from {{ ref('int_fx_trade_refusals') }}
    union all
    select * from {{ ref('int_fx_account_refusals') }}
    union all
    select * from {{ ref('int_fx_rule_refusals') }}
    union all
    select * from {{ ref('int_fx_instrument_refusals') }}
)

select
    input_name,
    column_name,
    row_key,
    bad_value,
    cause,
    remedy,
    source_file,
    source_line
from by_topic
union all
-- A date most of a year after the one before is a mistyped year, unless the run is told to clear through it.
select
    events.input_name,
    events.column_name,
    events.row_key,
    cast(events.dated_on as string) as bad_value,
    concat(
        'the date is ', days_between(steps.previous_date, steps.dated_on), ' days after ', steps.previous_date,
        ', with nothing in between'
    ) as cause,
    'Check the year of both. If the pause is real, name the last day to clear with --through.' as remedy,
    events.source_file,
    events.source_line
from {{ ref('int_fx_event_days') }} as events
inner join steps on events.dated_on = steps.dated_on
where days_between(steps.previous_date, steps.dated_on) > 300
union all
select
    'fx_orders' as input_name,
    'instrument' as column_name,
    order_id as row_key,
    spelling as bad_value,
    'the instrument is unknown on that day' as cause,
    'Correct the code, or add the instrument or its alias to fx_instruments.' as remedy,
    source_file,
    source_line
from orders
where instrument is null
union all
select
    'fx_orders' as input_name,
    'ended_at' as column_name,
    order_id as row_key,
    cast(ended_at as string) as bad_value,
    'the order ends before it is placed' as cause,
    'Correct either time.' as remedy,
    source_file,
    source_line
from orders
where ended_at < placed_at
union all
select
    'fx_settlement_requests' as input_name,
    'notified_at' as column_name,
    concat(member, ', ', requested_at) as row_key,
    cast(notified_at as string) as bad_value,
    'the notice precedes its request, or is of another day' as cause,
    'Correct either time.' as remedy,
    source_file,
    source_line
from {{ ref('stg_fx_settlement_requests') }}
where status is null and (notified_at < requested_at or cast(notified_at as date) > cast(requested_at as date))
union all
select
    input_name,
    column_name,
    concat(member, ', ', min(trading_day)) as row_key,
    bad_value,
    'the timetable does not offer this time on that day' as cause,
    'Use a time that it offers, or add a rule to fx_timetable.' as remedy,
    source_file,
    source_line
from unoffered_times
group by input_name, column_name, member, bad_value, source_file, source_line
union all
select
    'fx_extract_rules' as input_name,
    'documents' as column_name,
    concat(member, ', ', trading_day) as row_key,
    document as bad_value,
    'no rule issues a document that is owed' as cause,
    'Add the document to a rule in force on that day.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_fx_documents') }}
where due_at is null
