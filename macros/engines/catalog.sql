{# Lower-case names of a relation's columns; none if it does not exist. #}
{% macro column_names(relation) %}
    {{ return(adapter.dispatch('column_names', 'clearing')(relation)) }}
{% endmacro %}

{% macro default__column_names(relation) %}
    {{ return(adapter.get_columns_in_relation(relation) | map(attribute='name') | map('lower') | list) }}
{% endmacro %}

{# Describing a relation is quicker than searching the catalog's columns. A refresh has made all that it asks about. #}
{% macro duckdb__column_names(relation) %}
    {% if not var('clearing_resumes', false) and (not execute or relation.identifier | lower not in clearing.table_names(relation) | map('lower')) %}
        {{ return([]) }}
    {% endif %}
    {{ return(adapter.get_column_schema_from_query('from ' ~ relation) | map(attribute='name') | map('lower') | list) }}
{% endmacro %}

{% macro spark__column_names(relation) %}
    {% do make_spark_exact() %}
    {{ return(clearing.default__column_names(relation)) }}
{% endmacro %}


{# The names of the tables and views in a relation's schema. #}
{% macro table_names(relation) %}
    {{ return(adapter.dispatch('table_names', 'clearing')(relation)) }}
{% endmacro %}

{% macro default__table_names(relation) %}
    {{ return(list_relations_without_caching(relation).columns['name'].values() | list) }}
{% endmacro %}

{% macro spark__table_names(relation) %}
    {% if not adapter.check_schema_exists(none, relation.schema) %}{{ return([]) }}{% endif %}
    {{ return(run_query('show tables in ' ~ relation.schema).columns['tableName'].values() | list) }}
{% endmacro %}


{# A seed's column is text unless `column_types` says otherwise, so `0701001` keeps its zero and no price is a float. #}
{% macro duckdb__create_csv_table(model, agate_table) %}
    {% set sql %}
        create table {{ this }} (
            {%- for name in agate_table.column_names %}
            {{ adapter.quote(name) }} {{ model.config.column_types.get(name, 'string') }}{{ ',' if not loop.last }}
            {%- endfor %}
        )
    {% endset %}
    {% call statement('_') %}{{ sql }}{% endcall %}
    {{ return(sql) }}
{% endmacro %}


{# A seed may gain or lose a column between builds, so it is made anew. #}
{% macro duckdb__reset_csv_table(model, full_refresh, old_relation, agate_table) %}
    {% do adapter.drop_relation(old_relation) %}
    {{ return(create_csv_table(model, agate_table)) }}
{% endmacro %}


{# A query for the floating-point columns of our models in the schemas of the given relations, which others may share. #}
{% macro float_columns(relations) %}
    {%- set ours = graph.nodes.values() | selectattr('package_name', 'eq', 'clearing') if execute else [] %}
    select * from ({{ adapter.dispatch('float_columns', 'clearing')(relations) }}) as floats
    where table_name in ('{{ ours | selectattr('resource_type', 'eq', 'model') | join("', '", attribute='alias') }}')
{% endmacro %}

{% macro default__float_columns(relations) %}
    select table_name, column_name, 'decimal' as expected, lower(data_type) as actual
    from information_schema.columns
    where
        data_type in ('FLOAT', 'DOUBLE')
        and table_schema in ({% for relation in relations %}'{{ relation.schema }}'{{ ', ' if not loop.last }}{% endfor %})
{% endmacro %}

{% macro spark__float_columns(relations) %}
    select '' as table_name, '' as column_name, 'decimal' as expected, '' as actual where false
    {%- for relation in relations if execute and adapter.check_schema_exists(none, relation.schema) %}
        {%- for table in run_query('show table extended in ' ~ relation.schema ~ " like '*'") %}
            {%- for column, type in modules.re.findall('-- (.+): (float|double) ', table['information']) %}
    union all select '{{ table['tableName'] }}', '{{ column }}', 'decimal', '{{ type }}'
            {%- endfor %}
        {%- endfor %}
    {%- endfor %}
{% endmacro %}
