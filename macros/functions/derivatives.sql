{% macro derivatives_functions() %}

    {# What a position blocks when it is held alone, given the margins of one long and one short contract. #}
    {% call sql_function(
        'position_margin',
        {'held': 'decimal(15, 0)', 'if_long': 'decimal(18, 2)', 'if_short': 'decimal(18, 2)'}, 'decimal(18, 2)'
    ) %}
        times(abs(held), case when held > 0 then if_long else if_short end)
    {% endcall %}

    {#
        pct percent of x, divided among n units; cut off after 10 decimals, as `quotient` is. The percentage has six
        decimals, so both sides are multiplied by a million to keep the dividend within the ten that `quotient` takes.
    #}
    {% call sql_function(
        'percent_per_unit', {'x': 'decimal(24, 10)', 'pct': 'decimal(12, 6)', 'n': 'decimal(18, 5)'}, 'decimal(28, 10)'
    ) %}
        quotient(
            cast(x as decimal(24, 10)) * cast(cast(pct as decimal(12, 6)) * 1000000 as decimal(12, 0)),
            cast(n as decimal(20, 5)) * 100 * 1000000
        )
    {% endcall %}

    {#
        Black's undiscounted price of a call (direction 1) or a put (-1), on a future at f with the strike x.
        s is the volatility times the root of the years to run. Where s, f or x is not above zero, it is the intrinsic value.
        Spark works out an inner function's argument whichever branch applies, so the divisors are guarded too.
    #}
    {% call sql_function('black', {'direction': 'double', 'f': 'double', 'x': 'double', 's': 'double'}, 'double') %}
        case
            when s = 0 or s > 0 and (f <= 0 or x <= 0) then greatest(direction * cast(f - x as double), 0)
            when s > 0 then direction * (
                f * normal_cdf(direction * (ln(cast(f as double) / nullif(cast(x as double), 0)) / nullif(s, 0) + s / 2))
                - x * normal_cdf(direction * (ln(cast(f as double) / nullif(cast(x as double), 0)) / nullif(s, 0) - s / 2))
            )
        end
    {% endcall %}

{% endmacro %}
