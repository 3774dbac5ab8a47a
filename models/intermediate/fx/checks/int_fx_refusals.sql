with orders as (
    select * from {{ ref('int_fx_orders') }}
),

unoffered_times as (
    select
        case when kind = 'standing_order' then 'fx_standing_orders' else 'fx_early_finishes' end as input_name,
        case when kind = 'standing_order' then 'settle_at' else 'finish_at' end as column_name,
        member,
        {{ format_moment('stated_at', '%H:%M:%S') }} as bad_value,
        trading_day,
        source_file,
        source_line
    from {{ ref('int_fx_instructions') }}
    where kind <> 'request' and rule is null
),

by_topic as (
    select * from {{ ref('int_fx_trade_refusals') }}
    union all
    select * from {{ ref('int_fx_account_refusals') }}
    union all
    select * from {{ ref('int_fx_member_refusals') }}
    union all
    select * from {{ ref('int_fx_rule_refusals') }}
    union all
    select * from {{ ref('int_fx_instrument_refusals') }}
    union all
    {{ leap_refusals(ref('int_fx_dated_rows'), 'fx') }}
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
    member || ', ' || cast(requested_at as string) as row_key,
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
    member || ', ' || cast(min(trading_day) as string) as row_key,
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
    member || ', ' || cast(trading_day as string) as row_key,
    document as bad_value,
    'no rule issues a document that is owed' as cause,
    'Add the document to a rule in force on that day.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('fx_documents') }}
where due_at is null
