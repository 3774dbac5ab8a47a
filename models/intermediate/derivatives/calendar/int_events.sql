-- Every dated input row other than a trade or a price, with the trading day to which it belongs.
with events as (
    select
        'cash_movements' as input_name, 'moved_at' as column_name,
        concat('movement_id ', movement_id) as row_key, cast(moved_at as date) as dated,
        source_file, source_line
    from {{ ref('stg_cash_movements') }}
    union all
    select
        'other_charges' as input_name, 'trading_day' as column_name,
        concat('charge_id ', charge_id) as row_key, trading_day as dated,
        source_file, source_line
    from {{ ref('stg_other_charges') }}
    union all
    select
        'adjustments' as input_name, 'trading_day' as column_name,
        concat('adjustment_id ', adjustment_id) as row_key, trading_day as dated,
        source_file, source_line
    from {{ ref('stg_adjustments') }}
    union all
    select
        'position_transfers' as input_name, 'trading_day' as column_name,
        concat('transfer_id ', transfer_id) as row_key, trading_day as dated,
        source_file, source_line
    from {{ ref('stg_position_transfers') }}
    union all
    select
        'exercise_orders' as input_name, 'ordered_at' as column_name,
        concat('order_id ', order_id) as row_key, cast(ordered_at as date) as dated,
        source_file, source_line
    from {{ ref('stg_exercise_orders') }}
    union all
    select
        'pool_obligations' as input_name, 'settle_day' as column_name,
        concat('obligation_id ', obligation_id) as row_key, settle_day as dated,
        source_file, source_line
    from {{ ref('stg_pool_obligations') }}
)

select
    events.*,
    calendar.trading_day
from events
left join {{ ref('int_calendar') }} as calendar on events.dated = calendar.calendar_date
