{%- set events = [
    ('cash_movements', 'movement_id', 'moved_at'),
    ('other_charges', 'charge_id', 'trading_day'),
    ('adjustments', 'adjustment_id', 'trading_day'),
    ('position_transfers', 'transfer_id', 'trading_day'),
    ('exercise_orders', 'order_id', 'ordered_at'),
    ('pool_obligations', 'obligation_id', 'settle_day'),
] -%}

with events as (
    {% for name, key, dated_by in events %}
        select
            '{{ name }}' as input_name,
            '{{ dated_by }}' as column_name,
            '{{ key }} ' || {{ key }} as row_key,
            cast({{ dated_by }} as date) as dated,
            source_file,
            source_line
        from {{ ref('stg_' ~ name) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    events.*,
    calendar.trading_day
from events
left join {{ ref('int_calendar') }} as calendar on events.dated = calendar.calendar_date
