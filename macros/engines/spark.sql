{#
    Makes Spark compute as DuckDB does: an overflow or a bad cast is an error, a product keeps its scale, and a
    timestamp has no zone. It cannot stand in the profile, where dbt-spark turns ANSI mode off and errors into nulls.
#}
{% macro make_spark_exact() %}
    {% do adapter.config.credentials.server_side_parameters.update({
        'spark.sql.ansi.enabled': 'true',
        'spark.sql.decimalOperations.allowPrecisionLoss': 'false',
        'spark.sql.parser.escapedStringLiterals': 'true',
        'spark.sql.session.timeZone': 'UTC',
        'spark.sql.timestampType': 'TIMESTAMP_NTZ',
    }) %}
{% endmacro %}


{% macro create_parquet_table(relation, select, statement_name='main') %}
    {% do make_spark_exact() %}
    {% do run_query('drop table if exists ' ~ relation) %}
    {% call statement(statement_name) %}create table {{ relation }} using parquet as {{ select }}{% endcall %}
{% endmacro %}


{% materialization table, adapter='spark' %}
    {% if then_each_round() in compiled_code %}
        {% do create_from_rounds(*compiled_code.split(then_each_round())) %}
    {% else %}
        {% do create_parquet_table(window_of(this) if is_drafted(model) else this, in_contract_types(compiled_code)) %}
    {% endif %}
    {% do run_query(whole_draft()) if is_drafted(model) %}
    {{ return({'relations': [this.incorporate(type='view' if is_drafted(model) else 'table')]}) }}
{% endmaterialization %}


{% materialization view, adapter='spark' %}
    {% do make_spark_exact() %}
    {{ return(create_fresh('view')) }}
{% endmaterialization %}


{# A seed is typed as on DuckDB. Its rows travel in the statement, since executors may not see the project. #}
{% materialization seed, adapter='spark' %}
    {% set names = load_agate_table().column_names %}
    {% set declared = dict(config.get('column_types')) %}
    {% do config.get('column_types').update({}.fromkeys(names, 'string')) %}
    {% set rows = load_agate_table().rows %}
    {% set select %}
        select {% for name in names -%}
            cast(col{{ loop.index }} as {{ declared.get(name, 'string') }}) as {{ adapter.quote(name) }}{{ ', ' if not loop.last }}
        {%- endfor %}
        from values {% for row in rows or [[none] * names | length] -%}
            ({% for cell in row %}{{ spark_text(cell) }}{{ ', ' if not loop.last }}{% endfor %}){{ ', ' if not loop.last }}
        {%- endfor %}
        {{ 'limit 0' if not rows }}
    {% endset %}
    {% do store_result('agate_table', response='OK', agate_table=load_agate_table()) %}
    {% do create_parquet_table(this, select) %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro spark_text(value) -%}
    {{ 'null' if value is none else "'" ~ value.replace("'", "' || chr(39) || '") ~ "'" }}
{%- endmacro %}
