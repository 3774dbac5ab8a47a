{# The levels of a report's `account` column, and how many characters of a client's code each keeps. #}
{% macro report_levels() -%}
    (select 'CL' as level, 7 as width union all select 'BF' as level, 4 as width union all select 'RF' as level, 2 as width)
{%- endmacro %}


{# A report's `kod`: XXYYZZZ, XXYY000 or XX00000. #}
{% macro kod(account, width) %}rpad(left({{ account }}, {{ width }}), 7, '0'){% endmacro %}


{# The `signs` mask of a trade, from the names of its bits. #}
{% macro signs(names) -%}
    {%- set bits = {
        'option_exercise': 0x20,
        'expiry': 0x80,
        'option_lapse': 0x800000,
        'clearing': 0x2000000,
        'negotiated': 0x4000000,
        'futures_execution': 0x40000000,
        'exit': 0x10000000000000,
        'forced': 0x400000000000000,
        'linked': 0x800000000000000,
    } -%}
    cast({% for name in names.split() %}{{ bits[name] }}{{ ' + ' if not loop.last }}{% endfor %} as bigint)
{%- endmacro %}
