{# Exact arithmetic. Every rounding takes halves away from zero, and no step passes through a float. #}
{% macro rounding_functions() %}

    {# Rounds to the kopeck. #}
    {% call sql_function('money', {'x': 'decimal(38, 18)'}, 'decimal(18, 2)') %}
        cast(x as decimal(18, 2))
    {% endcall %}

    {# Rounds to the five decimals of a price. #}
    {% call sql_function('round_price', {'x': 'decimal(38, 18)'}, 'decimal(18, 5)') %}
        cast(x as decimal(18, 5))
    {% endcall %}

    {# A whole quantity times an amount. The narrow cast keeps DuckDB in 64 bits, where it checks for overflow. #}
    {% call sql_function('times', {'units': 'decimal(15, 0)', 'each_unit': 'decimal(18, 2)'}, 'decimal(18, 2)') %}
        cast(cast(units as decimal(15, 0)) * cast(each_unit as decimal(18, 2)) as decimal(18, 2))
    {% endcall %}

    {# What one contract gains between two values. One digit fewer keeps DuckDB in 64 bits. #}
    {% call sql_function('gain', {'cost': 'decimal(17, 2)', 'worth': 'decimal(17, 2)'}, 'decimal(18, 2)') %}
        cast(worth as decimal(17, 2)) - cast(cost as decimal(17, 2))
    {% endcall %}

    {# a x b for factors of up to 5 decimals, with all 10 decimals kept. The widths fill 38 digits on both engines. #}
    {% call sql_function('exact_product', {'a': 'decimal(19, 5)', 'b': 'decimal(18, 5)'}, 'decimal(28, 10)') %}
        cast(cast(a as decimal(19, 5)) * cast(b as decimal(18, 5)) as decimal(28, 10))
    {% endcall %}

    {# What one contract is worth at a price, to the kopeck: the rulebook's round(P x k, 2). A cast alone is slower. #}
    {% call sql_function('contract_value', {'p': 'decimal(19, 5)', 'k': 'decimal(18, 5)'}, 'decimal(18, 2)') %}
        cast(round(cast(p as decimal(19, 5)) * cast(k as decimal(18, 5)), 2) as decimal(18, 2))
    {% endcall %}

    {# x x pct / 100, not rounded, for x of up to 10 decimals and a percentage of up to 6. #}
    {% call sql_function('percent_of', {'x': 'decimal(24, 10)', 'pct': 'decimal(12, 6)'}, 'decimal(37, 18)') %}
        cast(x as decimal(24, 10)) * cast(cast(pct as decimal(12, 6)) * 0.01 as decimal(12, 8))
    {% endcall %}

    {#
        a / b for operands of up to 10 decimals; null when b is zero. It is cut off after 10 decimals, not rounded,
        so rounding it to fewer gives what rounding the true quotient would.
    #}
    {% call sql_function('quotient', {'a': 'decimal(26, 10)', 'b': 'decimal(26, 10)'}, 'decimal(28, 10)') %}
        {{ adapter.dispatch('cut_quotient', 'clearing')() }}
    {% endcall %}

    {# Division of whole numbers, dropping the remainder. Plain `/` returns a float. #}
    {% call sql_function('whole_quotient', {'a': 'decimal(38, 0)', 'b': 'decimal(38, 0)'}, 'bigint') %}
        {{ adapter.dispatch('whole_quotient_body', 'clearing')() }}
    {% endcall %}

    {# The nearest multiple of the tick. #}
    {% call sql_function('round_to_tick', {'x': 'decimal(26, 10)', 'tick': 'decimal(18, 5)'}, 'decimal(18, 5)') %}
        round_price(exact_product(round(quotient(x, tick), 0), tick))
    {% endcall %}

{% endmacro %}
