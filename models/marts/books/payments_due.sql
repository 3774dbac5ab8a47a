-- OFZ has no payments of its own: its penalties settle with derivatives. Only derivatives have a unified pool.
{% for market in markets() if market != 'ofz' %}
    select
        '{{ market }}' as market,
        settle_day,
        settlement_code,
        account,
        asset,
        amount,
        {% if market == 'derivatives' %}
            handover_amount,
            handover_at
        {% else %}
            money(0) as handover_amount,
            cast(null as timestamp) as handover_at
        {% endif %}
    from {{ ref('int_' ~ market ~ '_payments_due') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
