{# The SQL functions that models call. dbt creates them at the start of every run. #}
{% macro create_functions() %}
    {% if execute %}
        {% do clearing.rounding_functions() %}
        {% do clearing.date_functions() %}
        {% do clearing.other_functions() %}
        {% do clearing.derivatives_functions() %}
        {% do clearing.ofz_functions() %}
        {% do clearing.kase_functions() %}
    {% endif %}
{% endmacro %}


{# The call's body is the function's. Spark needs the types; DuckDB puts the body in place of each call. #}
{% macro sql_function(name, parameters, returns) %}
    {% do adapter.dispatch('sql_function', 'clearing')(name, parameters, returns, caller()) %}
{% endmacro %}

{% macro default__sql_function(name, parameters, returns, body) %}
    {% call statement('function', auto_begin=false) %}
        create or replace macro {{ name }}({{ parameters | join(', ') }}) as {{ body }}
    {% endcall %}
{% endmacro %}

{% macro spark__sql_function(name, parameters, returns, body) %}
    {% do make_spark_exact() %}
    {% call statement('function', auto_begin=false) %}
        create or replace function {{ name }}({{ parameters.items() | map('join', ' ') | join(', ') }})
        returns {{ returns }} return {{ body }}
    {% endcall %}
{% endmacro %}
