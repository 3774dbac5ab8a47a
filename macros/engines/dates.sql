{# Dates and times. A time of day is text, HH:MM or HH:MM:SS, because Spark has no type for it. #}

{% macro as_text(x) %}cast({{ x }} as string){% endmacro %}

{% macro moment(day, time) %}cast({{ as_text(day) }} || ' ' || {{ time }} as timestamp){% endmacro %}


{% macro add_days(day, days) %}({{ day }} + cast({{ days }} as int)){% endmacro %}


{% macro add_seconds(moment, seconds) %}({{ moment }} + interval '1' second * ({{ seconds }})){% endmacro %}


{% macro days_between(first, last) %}{{ adapter.dispatch('days_between', 'clearing')(first, last) }}{% endmacro %}

{% macro default__days_between(first, last) %}({{ last }} - {{ first }}){% endmacro %}

{% macro spark__days_between(first, last) %}datediff({{ last }}, {{ first }}){% endmacro %}


{% macro seconds_between(first, last) %}{{ adapter.dispatch('seconds_between', 'clearing')(first, last) }}{% endmacro %}

{% macro default__seconds_between(first, last) %}date_sub('second', {{ first }}, {{ last }}){% endmacro %}

{% macro spark__seconds_between(first, last) %}timestampdiff(second, {{ first }}, {{ last }}){% endmacro %}


{# Monday is 1. #}
{% macro iso_weekday(day) %}{{ adapter.dispatch('iso_weekday', 'clearing')(day) }}{% endmacro %}

{% macro default__iso_weekday(day) %}isodow({{ day }}){% endmacro %}

{% macro spark__iso_weekday(day) %}(weekday({{ day }}) + 1){% endmacro %}


{# The pattern is strftime's, limited to %Y %m %d %H %M %S. #}
{% macro format_moment(moment, pattern) %}{{ adapter.dispatch('format_moment', 'clearing')(moment, pattern) }}{% endmacro %}

{% macro default__format_moment(moment, pattern) %}strftime({{ moment }}, '{{ pattern }}'){% endmacro %}

{% macro spark__format_moment(moment, pattern) -%}
    date_format({{ moment }}, '{{ pattern | replace("%Y", "yyyy") | replace("%m", "MM") | replace("%d", "dd")
        | replace("%H", "HH") | replace("%M", "mm") | replace("%S", "ss") }}')
{%- endmacro %}
