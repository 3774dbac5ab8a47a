{# The KASE formulas that a decision and a mart must apply alike. #}
{% macro kase_functions() %}

    {# What an amount of tenge or of a security is worth. Tenge can outgrow `exact_product`. #}
    {% call sql_function('kase_value', {'units': 'decimal(19, 2)', 'unit_price': 'decimal(18, 5)'}, 'decimal(18, 2)') %}
        money(cast(units as decimal(19, 2)) * cast(unit_price as decimal(18, 5)))
    {% endcall %}

    {# What a position adds to the Single Limit: at its price, less the risk rate if long and plus it if short. #}
    {% call sql_function(
        'kase_limit_value',
        {'units': 'decimal(19, 2)', 'unit_price': 'decimal(18, 5)', 'risk_pct': 'decimal(12, 6)'}, 'decimal(18, 2)'
    ) %}
        money(case
            when units = 0 then 0
            else
                cast(cast(units as decimal(19, 2)) * cast(unit_price as decimal(18, 5)) as decimal(24, 7))
                * cast(case when units < 0 then 100 + risk_pct else 100 - risk_pct end * 0.01 as decimal(9, 8))
        end)
    {% endcall %}

    {# What is carried over: the shortfall, up to what is owed, which is the net yet to settle and any overdraft. #}
    {% call sql_function(
        'kase_carried',
        {'settlement': 'decimal(20, 2)', 'net_due': 'decimal(20, 2)', 'balance': 'decimal(20, 2)'}, 'decimal(18, 2)'
    ) %}
        money(greatest(least(-settlement, -net_due - least(balance, 0)), 0))
    {% endcall %}

    {# round(principal x rate / 100 x days / days in a year, 2). #}
    {% call sql_function(
        'kase_interest',
        {'principal': 'decimal(18, 2)', 'yearly_pct': 'decimal(12, 6)', 'n': 'bigint', 'year_days': 'bigint'},
        'decimal(18, 2)'
    ) %}
        money(quotient(cast(principal as decimal(20, 2)) * cast(yearly_pct * n * 0.01 as decimal(14, 8)), year_days))
    {% endcall %}

    {#
        The most whole units that are worth no more than `budget` at `pct` percent of their price, once rounded to the
        tiyn. Those are worth less than the budget plus half a tiyn, hence 4.99... thousandths of a tenge. A thousand
        units' worth fits ten decimals, so whole thousands are counted first, and then the rest.
    #}
    {% call sql_function(
        'kase_units_within',
        {'budget': 'decimal(20, 2)', 'unit_price': 'decimal(18, 5)', 'pct': 'decimal(13, 6)'}, 'bigint'
    ) %}
        cast(floor(quotient(budget, exact_product(unit_price, pct * 10))) as bigint) * 1000
        + cast(floor(quotient(
            cast(budget as decimal(20, 2)) % nullif(exact_product(unit_price, pct * 10), 0) * 1000 + 4.9999999999,
            exact_product(unit_price, pct * 10)
        )) as bigint)
    {% endcall %}

{% endmacro %}
