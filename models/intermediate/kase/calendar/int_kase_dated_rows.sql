{{ config(materialized='view') }}

-- The date of every input row. An event is a row that changes a position.
select
    'kase_trades' as input_name, 'traded_at' as column_name, trade_id as row_key,
    cast(traded_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_trades') }}
where status is null
union all
select
    'kase_movements' as input_name, 'moved_at' as column_name, movement_id as row_key,
    cast(moved_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_movements') }}
union all
select
    'kase_orders' as input_name, 'placed_at' as column_name, order_id as row_key,
    cast(placed_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_orders') }}
union all
select
    'kase_execution_reports' as input_name, 'posted_at' as column_name, concat(trade_id, ', ', side) as row_key,
    cast(posted_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_execution_reports') }}
union all
select
    'kase_blocks' as input_name, 'blocked_at' as column_name, block_id as row_key,
    cast(blocked_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_blocks') }}
union all
select
    'kase_withdrawal_instructions' as input_name, 'sent_at' as column_name, instruction_id as row_key,
    cast(sent_at as date) as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_withdrawal_instructions') }}
union all
select
    'kase_income_transfers' as input_name, 'trading_day' as column_name, transfer_id as row_key,
    trading_day as dated_on, true as is_event, source_file, source_line
from {{ ref('stg_kase_income_transfers') }}
union all
select
    'kase_published_limits' as input_name, 'published_at' as column_name, account as row_key,
    cast(published_at as date) as dated_on, false as is_event, source_file, source_line
from {{ ref('stg_kase_published_limits') }}
union all
select
    'kase_intraday_prices' as input_name, 'priced_at' as column_name, security as row_key,
    cast(priced_at as date) as dated_on, false as is_event, source_file, source_line
from {{ ref('stg_kase_intraday_prices') }}
union all
select
    'kase_prices' as input_name, 'trading_day' as column_name, security as row_key,
    trading_day as dated_on, false as is_event, source_file, source_line
from {{ ref('stg_kase_prices') }}
