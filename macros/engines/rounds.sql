{#
    A whole model whose rows depend on earlier rows, such as an exercise on what the last one left.
    The call's body is two queries: the first round, and then a query over `previous_round` that gives the next one
    in the same columns and types. The result is every round, up to the first that is empty.

        {% call rounds() %} select ... {{ then_each_round() }} select ... from previous_round {% endcall %}

    The second query may hold windows, aggregates and steps of its own, but sees no step outside itself.
#}
{% macro rounds() %}
    {{ adapter.dispatch('rounds', 'clearing')(caller()) }}
{% endmacro %}


{% macro then_each_round() %}/* and then, over previous_round until it is empty: */{% endmacro %}


{% macro default__rounds(queries) %}
    {%- set first_round, next_round = queries.split(then_each_round()) %}
with recursive previous_round as (
    select * from ({{ first_round }}) as first_round
    union all
    select * from ({{ next_round }}) as next_round
)

select * from previous_round
{% endmacro %}


{# Spark's recursion allows no window or aggregate, so its `table` materialization takes the two queries apart and loops. #}
{% macro spark__rounds(queries) %}{{ queries }}{% endmacro %}


{% macro create_from_rounds(first_round, next_round) %}
    {% set tables = [] %}
    {% for number in range(100000) %}
        {% set select %}
            {% if tables -%}
                with previous_round as (select * from {{ tables[-1] }}) select * from ({{ next_round }}) as next_round
            {%- else -%}
                {{ first_round }}
            {%- endif %}
        {% endset %}
        {% do tables.append(this ~ '__round_' ~ number) %}
        {% do create_parquet_table(tables[-1], select, 'round') %}
        {% if not run_query('select 1 from ' ~ tables[-1] ~ ' limit 1').rows %}
            {% break %}
        {% elif loop.last %}
            {{ exceptions.raise_compiler_error(this ~ ' has not ended after ' ~ loop.length ~ ' rounds') }}
        {% endif %}
    {% endfor %}
    {% do create_parquet_table(this, 'select * from ' ~ tables | join(' union all select * from ')) %}
    {% for table in tables %}{% do run_query('drop table ' ~ table) %}{% endfor %}
{% endmacro %}
