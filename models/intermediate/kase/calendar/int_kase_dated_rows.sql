{{ config(materialized='ephemeral') }}

{% for name, column, key, is_live in [
    ('kase_trades', 'traded_at', 'trade_id', 'status is null'),
    ('kase_movements', 'moved_at', 'movement_id', 'true'),
    ('kase_orders', 'placed_at', 'order_id', 'true'),
    ('kase_execution_reports', 'posted_at', "trade_id || ', ' || side", 'true'),
    ('kase_blocks', 'blocked_at', 'block_id', 'true'),
    ('kase_withdrawal_instructions', 'sent_at', 'instruction_id', 'true'),
    ('kase_income_transfers', 'trading_day', 'transfer_id', 'true'),
    ('kase_prices', 'trading_day', 'security', 'true'),
] %}
    select
        '{{ name }}' as input_name,
        '{{ column }}' as column_name,
        {{ key }} as row_key,
        cast({{ column }} as date) as dated_on,
        source_file,
        source_line
    from {{ ref('stg_' ~ name) }}
    where {{ is_live }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
