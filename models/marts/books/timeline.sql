{% for market in markets() if market != 'ofz' %}
    select '{{ market }}' as market, trading_day, step, due_at, state, waits_for
    from {{ ref('int_' ~ market ~ '_timeline') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
