{# The standard normal distribution by Hart's rational approximation (1968), as neither engine has `erf`. #}
{% macro normal_cdf(x) -%}
    {%- set numerator = [
        0.0352624965998911, 0.700383064443688, 6.37396220353165, 33.912866078383,
        112.079291497871, 221.213596169931, 220.206867912376
    ] -%}
    {%- set denominator = [
        0.0883883476483184, 1.75566716318264, 16.064177579207, 86.7807322029461,
        296.564248779674, 637.333633378831, 793.826512519948, 440.413735824752
    ] -%}
    {%- set distance = 'least(abs(' ~ x ~ '), 37)' -%}
    (0.5 + sign({{ x }}) * (0.5 - exp(-0.5 * {{ distance }} * {{ distance }})
        * {{ polynomial(numerator, distance) }} / {{ polynomial(denominator, distance) }}))
{%- endmacro %}


{% macro polynomial(coefficients, x) -%}
    {{ '(' * coefficients | length }}0
    {%- for coefficient in coefficients %} * {{ x }} + {{ coefficient }}e0){% endfor -%}
{%- endmacro %}
