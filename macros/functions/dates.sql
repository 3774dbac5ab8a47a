{# Dates and times. A time of day is text, HH:MM or HH:MM:SS, because Spark has no type for it. #}
{% macro date_functions() %}

    {% call sql_function('moment', {'on_day': 'date', 'at_time': 'string'}, 'timestamp') %}
        cast(cast(on_day as string) || ' ' || at_time as timestamp)
    {% endcall %}

    {% call sql_function('add_days', {'start_day': 'date', 'n': 'int'}, 'date') %}
        start_day + cast(n as int)
    {% endcall %}

    {% call sql_function('add_seconds', {'start_at': 'timestamp', 'n': 'bigint'}, 'timestamp') %}
        start_at + interval '1' second * n
    {% endcall %}

    {% call sql_function('days_between', {'start_day': 'date', 'end_day': 'date'}, 'bigint') %}
        {{ adapter.dispatch('days_between_body', 'clearing')() }}
    {% endcall %}

    {% call sql_function('seconds_between', {'start_at': 'timestamp', 'end_at': 'timestamp'}, 'bigint') %}
        {{ adapter.dispatch('seconds_between_body', 'clearing')() }}
    {% endcall %}

    {# The first day of its month. #}
    {% call sql_function('month_of', {'on_day': 'date'}, 'date') %}
        cast(date_trunc('month', on_day) as date)
    {% endcall %}

    {# Monday is 1. #}
    {% call sql_function('iso_weekday', {'on_day': 'date'}, 'bigint') %}
        {{ adapter.dispatch('iso_weekday_body', 'clearing')() }}
    {% endcall %}

    {# Whether a row applies on a day. Its end is exclusive, and null while no later row has taken over. #}
    {% call sql_function('in_force', {'start_day': 'date', 'end_day': 'date', 'on_day': 'date'}, 'boolean') %}
        start_day <= on_day and coalesce(on_day < end_day, true)
    {% endcall %}

{% endmacro %}
