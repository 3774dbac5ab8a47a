{%- set fees = ['futures_fee', 'options_fee', 'exchange_fee', 'clearing_fee', 'futures_fee_mtm', 'options_fee_mtm'] -%}
{%- set levels = [
    ('CL', 'account', 'balances'),
    ('BF', 'brokerage_firm', 'brokerage_firm_balances'),
    ('RF', 'clearing_firm', 'clearing_firm_balances'),
    ('SA', 'settlement_code', 'settlement_code_balances'),
] -%}

with
{% for level, code, mart in levels %}
    {{ code }}_fees as (
        select
            trading_day,
            session,
            {% for fee in fees %}
                sum({{ fee }}) as {{ fee }},
            {% endfor %}
            {{ code }} as code
        from {{ ref('fee_registers') }}
        group by trading_day, session, {{ code }}
    ){{ ',' if not loop.last }}
{% endfor %}

{% for level, code, mart in levels %}
    select
        balances.trading_day,
        balances.session,
        '{{ level }}' as level,
        {{ 'balances.settlement_code' if level == 'SA' else kod('balances.' ~ code, 7) }} as code,
        {% for figure in balance_columns().split(',') %}
            balances.{{ figure | trim }},
        {% endfor %}
        {% for fee in fees %}
            cast(coalesce(fees.{{ fee }}, 0) as decimal(18, 2)) as {{ fee }},
        {% endfor %}
        cast(balances.vm_mtm + balances.premium_mtm + balances.charges_mtm as decimal(18, 2)) as registers,
        sessions.is_settlement_day
    from {{ ref(mart) }} as balances
    inner join {{ ref('clearing_sessions') }} as sessions on balances.trading_day = sessions.trading_day
    left join {{ code }}_fees as fees
        on
            balances.trading_day = fees.trading_day
            and balances.session = fees.session
            and balances.{{ code }} = fees.code
    {% if not loop.last %}union all{% endif %}
{% endfor %}
