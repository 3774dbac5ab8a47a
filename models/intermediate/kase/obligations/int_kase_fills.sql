{% for side, party in [('buy', 'buyer'), ('sell', 'seller')] %}
    select
        {{ side }}_order as order_id,
        '{{ side }}' as side,
        {{ party }} as account,
        trade_id,
        traded_at,
        security,
        quantity,
        source_file,
        source_line
    from {{ ref('stg_kase_trades') }}
    where status is null and {{ side }}_order is not null
    {% if not loop.last %}union all{% endif %}
{% endfor %}
