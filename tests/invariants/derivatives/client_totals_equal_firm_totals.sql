{%- set levels = ['brokerage_firm', 'clearing_firm', 'settlement_code'] -%}
{%- set figures = ['amount_end', 'vm_mtm', 'premium_mtm', 'charges_mtm', 'money_amount'] -%}

with clients as (
    {% for level in levels %}
        select trading_day, session, '{{ level }}' as level, {{ level }} as code, {{ figures | join(', ') }}
        from {{ ref('balances') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

firms as (
    {% for level in levels %}
        select trading_day, session, '{{ level }}' as level, {{ level }} as code, {{ figures | join(', ') }}
        from {{ ref(level ~ '_balances') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

{{ gaps('clients', 'firms', ['trading_day', 'session', 'level', 'code'], figures) }}
