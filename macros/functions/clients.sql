{% macro client_functions() %}

    {# What a client may take out. `ratio` is NPR1 before the commission that is owed. #}
    {% call sql_function(
        'client_withdrawal_limit',
        {'clearing_limit': 'decimal(20, 2)', 'ratio': 'decimal(20, 2)', 'owed': 'decimal(20, 2)'}, 'decimal(18, 2)'
    ) %}
        money(greatest(0, least(clearing_limit, ratio) - owed))
    {% endcall %}

    {# The part of an amount that falls to n units of so many, to the kopeck. Division is dear, and most are zero. #}
    {% call sql_function(
        'share_of', {'whole': 'decimal(18, 2)', 'n': 'bigint', 'units': 'bigint'}, 'decimal(18, 2)'
    ) %}
        money(case when whole = 0 then 0 else quotient(times(n, whole), units) end)
    {% endcall %}

{% endmacro %}
