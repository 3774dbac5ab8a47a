{#
    A refresh builds in an empty, private database, and plain dbt on tables builds drafts. Neither has anything to back
    up or rename, and those steps would cost more than a small night's SQL. The demo keeps dbt's own materializations.
#}
{% materialization table, adapter='duckdb' %}
    {{ return(create_fresh('view' if needs_no_copy() else 'table') if builds_fresh() else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(create_fresh('view') if builds_fresh() else dbt.materialization_view_default()) }}
{% endmaterialization %}


{% materialization seed, adapter='duckdb' %}
    {{ return(load_fresh() if builds_fresh() else dbt.materialization_seed_default()) }}
{% endmaterialization %}


{# A mart's rows are copied when it is published. Until then, a view will do for one that only presents a rule. #}
{% macro needs_no_copy() %}
    {{ return(model.config.meta.get('large') or modules.re.fullmatch('select \\* from \\S+', compiled_code | trim)) }}
{% endmacro %}


{# A user's hooks are left to dbt's own materializations. `create_fresh` does the work of ours. #}
{% macro builds_fresh() %}
    {% set hooks = (pre_hooks + post_hooks) | rejectattr('sql', 'eq', '{{ clearing.finish_draft() }}') | list %}
    {% set is_ours = checks_inputs() and model.package_name == 'clearing' and model.fqn[1] in ('staging', 'intermediate', 'marts', 'reports') %}
    {{ return((var('clearing_resumes', false) or is_ours) and not hooks) }}
{% endmacro %}


{% macro create_fresh(kind) %}
    {% set is_draft = is_drafted(model) %}
    {% set relation = (window_of(this) if is_draft else this).incorporate(type=kind) %}
    {% set existing = load_relation(relation) if checks_inputs() %}
    {% do adapter.drop_relation(existing) if existing and existing.type != kind %}
    {% call main_statement() -%}
        {{ config.get('sql_header') or '' }}
        create or replace {{ kind }} {{ relation }}
        {{ uncompressed_columns(relation) if kind == 'table' and checks_inputs() and model.config.meta.get('bulky') else 'as' }}
        {{ in_contract_types(compiled_code) }}
    {%- endcall %}
    {% do adapter.add_query(whole_draft(), auto_begin=false) if is_draft %}
    {{ return({'relations': [relation] + [this.incorporate(type='view')] * is_draft if checks_inputs() else []}) }}
{% endmacro %}


{# Stands in for `as`. Compressing the text of a bulky step takes a third of its time, and the next build replaces it. #}
{% macro uncompressed_columns(relation) %}
    ({% for column in adapter.get_column_schema_from_query(compiled_code) -%}
        {{ adapter.quote(column.name) }} {{ column.dtype }}{{ ' using compression uncompressed' if column.is_string() }},
    {% endfor %});
    insert into {{ relation }}
{% endmacro %}


{# Text unless declared otherwise, like every seed. The brackets keep the path from being read as a pattern. #}
{% macro load_fresh() %}
    {% set path = modules.re.sub('([*?[])', '[\\1]', adapter.get_seed_file_path(model)) %}
    {% call main_statement() -%}
        create or replace table {{ this }} as from read_csv(
            '{{ path | replace("'", "''") }}', header = true, all_varchar = true, quote = '"', escape = '"',
            delim = '{{ config.get('delimiter', ',') }}',
            comment = '', skip = 0, nullstr = ['', 'null', 'NULL', 'Null'], hive_partitioning = false
            {%- if config.get('column_types') %}, types = {{ tojson(config.get('column_types')) | replace('"', "'") }}{% endif %}
        )
    {%- endcall %}
    {% do store_result('agate_table', response='OK') %}
    {{ return({'relations': []}) }}
{% endmacro %}


{# dbt's `statement` also writes a file, and makes two empty result tables that cost as much as a small query. #}
{% macro main_statement() %}
    {% set sql = caller() %}
    {% do adapter.add_query(sql, auto_begin=false) %}
    {% do store_result('main', response='OK', agate_table=namespace(rows={})) %}
{% endmacro %}


{# A contract names every column, and casts it to its declared type, alike on every engine. #}
{% macro in_contract_types(select) %}
    {%- if config.get('contract').enforced -%}
        {%- do refuse_undeclared_columns(select) -%}
    {%- endif -%}
    {{ in_declared_types(model, select) }}
{% endmacro %}


{% macro in_declared_types(node, select) %}
    {%- if node.config.contract.enforced -%}
        select {% for column in node.columns.values() -%}
            cast({{ adapter.quote(column.name) }} as {{ column.data_type }}) as {{ adapter.quote(column.name) }}
            {{- ', ' if not loop.last }}
        {%- endfor %}
        from ({{ select }}
        ) as model_rows
    {%- else -%}
        {{ select }}
    {%- endif -%}
{% endmacro %}


{% macro refuse_undeclared_columns(select) %}
    {% set columns = adapter.get_column_schema_from_query('select * from (' ~ select ~ '\n) as model_rows limit 0') %}
    {% set typed = model.columns.values() | selectattr('data_type') | map(attribute='name') | map('lower') | list %}
    {% set undeclared = columns | map(attribute='name') | map('lower') | reject('in', typed) | list %}
    {% if undeclared %}
        {% do exceptions.raise_compiler_error(
            model.name ~ ' has columns that its YAML does not declare: ' ~ undeclared | join(', ')
            ~ '. List each with its data_type under `columns`, in a .yml file beside the model.'
        ) %}
    {% endif %}
{% endmacro %}
