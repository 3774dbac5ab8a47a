-- The dates on which each input records an event, with one row of each to name in a message.
with events as (
    select
        'fx_trades' as input_name, 'traded_at' as column_name, true as is_business,
        cast(traded_at as date) as dated_on, trade_id as row_key, source_file, source_line
    from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select
        'fx_orders' as input_name, 'placed_at' as column_name, true as is_business,
        cast(placed_at as date) as dated_on, order_id as row_key, source_file, source_line
    from {{ ref('stg_fx_orders') }}
    union all
    select
        'fx_surcharges' as input_name, 'trading_day' as column_name, true as is_business,
        trading_day as dated_on, account as row_key, source_file, source_line
    from {{ ref('stg_fx_surcharges') }}
    union all
    select
        'fx_settlement_requests' as input_name, 'requested_at' as column_name, false as is_business,
        cast(requested_at as date) as dated_on, member as row_key, source_file, source_line
    from {{ ref('stg_fx_settlement_requests') }}
    where status is null
    union all
    select
        'fx_document_requests' as input_name, 'trading_day' as column_name, false as is_business,
        trading_day as dated_on, concat(member, ', ', document) as row_key, source_file, source_line
    from {{ ref('stg_fx_document_requests') }}
)

select
    input_name,
    column_name,
    is_business,
    dated_on,
    count(*) as row_count,
    min(row_key) as row_key,
    min_by(source_file, row_key) as source_file,
    min_by(source_line, row_key) as source_line
from events
group by input_name, column_name, is_business, dated_on
