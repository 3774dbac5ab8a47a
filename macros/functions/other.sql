{% macro other_functions() %}

    {# Whether a list of words, such as `usd_tod usd_swap`, has a word. Commas separate too; an empty list has all. #}
    {% call sql_function('covers', {'words': 'string', 'word': 'string'}, 'boolean') %}
        words is null or instr(' ' || replace(words, ',', ' ') || ' ', ' ' || word || ' ') > 0
    {% endcall %}

    {#
        A size that only a slip gives, such as an id in the quantity. An amount has 16 digits before the point, and
        this bound leaves three of them for point values and sums. No figure comes of these floats.
    #}
    {% call sql_function('is_too_large', {'units': 'double', 'each_unit': 'double'}, 'boolean') %}
        abs(cast(units as double)) * greatest(abs(cast(each_unit as double)), 1) >= 1e13
    {% endcall %}

    {# A number for a message, without the zeros that pad a decimal. #}
    {% call sql_function('plain_number', {'x': 'decimal(38, 6)'}, 'string') %}
        trim(trailing '.' from trim(trailing '0' from cast(cast(x as decimal(38, 6)) as string)))
    {% endcall %}

    {# `trim` for a column of many different values. Few have a space of any kind, and looking costs a quarter of trimming. #}
    {% call sql_function('trimmed', {'cell': 'string'}, 'string') %}
        case when contains(cell, ' ') or bit_length(cell) > 8 * length(cell) then trim(cell) else cell end
    {% endcall %}

    {# What may leave: free money, but no more than the cash and any registers due to the account. Never below zero. #}
    {% call sql_function(
        'withdrawal_limit',
        {'free': 'decimal(20, 2)', 'cash': 'decimal(20, 2)', 'registers': 'decimal(20, 2)'},
        'decimal(18, 2)'
    ) %}
        money(greatest(0, least(free, cash + greatest(registers, 0))))
    {% endcall %}

    {# The normal distribution's tail beyond z >= 0, by Hart's rational approximation (1968): no engine has `erf`. #}
    {% call sql_function('normal_tail', {'z': 'double'}, 'double') %}
        exp(-0.5 * z * z)
        * ((((((0.0352624965998911e0 * z + 0.700383064443688e0) * z + 6.37396220353165e0) * z + 33.912866078383e0) * z
            + 112.079291497871e0) * z + 221.213596169931e0) * z + 220.206867912376e0)
        / (((((((0.0883883476483184e0 * z + 1.75566716318264e0) * z + 16.064177579207e0) * z + 86.7807322029461e0) * z
            + 296.564248779674e0) * z + 637.333633378831e0) * z + 793.826512519948e0) * z + 440.413735824752e0)
    {% endcall %}

    {# The standard normal distribution. Beyond 37 deviations a double cannot hold the tail. #}
    {% call sql_function('normal_cdf', {'x': 'double'}, 'double') %}
        {{ adapter.dispatch('normal_cdf_body', 'clearing')() }}
    {% endcall %}

{% endmacro %}
