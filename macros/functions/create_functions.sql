{# The SQL functions that models call. dbt creates them at the start of every run. #}
{% macro create_functions() %}
    {% if execute %}
        {{ clearing.rounding_functions() }}
        {{ clearing.date_functions() }}
        {{ clearing.other_functions() }}
        {{ clearing.derivatives_functions() }}
        {{ clearing.client_functions() }}
        {{ clearing.ofz_functions() }}
        {{ clearing.kase_functions() }}
    {% endif %}
{% endmacro %}


{# The call's body is the function's. Spark needs the types; DuckDB puts the body in place of each call. #}
{% macro sql_function(name, parameters, returns) %}
    {{ adapter.dispatch('sql_function', 'clearing')(name, parameters, returns, caller()) }}
{% endmacro %}

{% macro default__sql_function(name, parameters, returns, body) %}
    create or replace macro {{ name }}({{ parameters | join(', ') }}) as {{ body }};
{% endmacro %}

{# Spark takes one statement at a time. #}
{% macro spark__sql_function(name, parameters, returns, body) %}
    {% do make_spark_exact() %}
    {% call statement('function', auto_begin=false) %}
        create or replace function {{ name }}({{ parameters.items() | map('join', ' ') | join(', ') }})
        returns {{ returns }} return {{ body }}
    {% endcall %}
{% endmacro %}
