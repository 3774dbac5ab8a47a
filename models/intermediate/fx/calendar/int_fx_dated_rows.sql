{{ config(materialized='ephemeral') }}

{% for name, column, key, is_live in [
    ('fx_trades', 'traded_at', 'trade_id', 'status is null'),
    ('fx_orders', 'placed_at', 'order_id', 'true'),
    ('fx_surcharges', 'trading_day', 'account', 'true'),
    ('fx_settlement_requests', 'requested_at', 'member', 'status is null'),
    ('fx_document_requests', 'trading_day', "member || ', ' || document", 'true'),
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
