{# What cannot be a SQL function on both engines: expressions that make rows, and a pattern that each spells its own way. #}

{# In a select list: one row for each whole number from `first` to `last`; none if `last` is smaller. #}
{% macro series(first, last) %}{{ adapter.dispatch('series', 'clearing')(first, last) }}{% endmacro %}

{% macro default__series(first, last) -%}
    unnest(generate_series(cast({{ first }} as bigint), cast({{ last }} as bigint)))
{%- endmacro %}

{% macro spark__series(first, last) -%}
    explode(case when {{ first }} <= {{ last }} then sequence(cast({{ first }} as bigint), cast({{ last }} as bigint)) end)
{%- endmacro %}


{# In a select list: one row for each word of a list, and an empty one wherever two separators meet. #}
{% macro each_word(list) %}{{ adapter.dispatch('each_word', 'clearing')(list) }}{% endmacro %}

{% macro default__each_word(list) %}unnest(string_split(replace({{ list }}, ',', ' '), ' ')){% endmacro %}

{% macro spark__each_word(list) %}explode(split(replace({{ list }}, ',', ' '), ' ')){% endmacro %}


{# The pattern is strftime's, limited to %Y %m %d %H %M %S. #}
{% macro format_moment(moment, pattern) %}{{ adapter.dispatch('format_moment', 'clearing')(moment, pattern) }}{% endmacro %}

{% macro default__format_moment(moment, pattern) %}strftime({{ moment }}, '{{ pattern }}'){% endmacro %}

{% macro spark__format_moment(moment, pattern) -%}
    date_format({{ moment }}, '{{ pattern | replace("%Y", "yyyy") | replace("%m", "MM") | replace("%d", "dd")
        | replace("%H", "HH") | replace("%M", "mm") | replace("%S", "ss") }}')
{%- endmacro %}


{# Before a large, cheap step that is read twice. DuckDB would otherwise keep a copy of its rows. #}
{% macro not_materialized() %}{{ adapter.dispatch('not_materialized', 'clearing')() }}{% endmacro %}

{% macro default__not_materialized() %}not materialized{% endmacro %}

{% macro spark__not_materialized() %}{% endmacro %}
