{#
    Plain dbt on a user's tables clears a window, as a refresh does, and publishes it when the build has passed.
    Until then a mart is two relations in `marts_draft`:

        positions__window   the window's rows, which this project's own models and tests read
        positions           a view of the published days before the window and of those rows, for any other model
#}
{% macro is_drafted(node) %}
    {{ return(
        clearing.checks_inputs()
        and node.resource_type == 'model' and node.package_name == 'clearing' and node.fqn[1] in ('marts', 'reports')
        and node.config.materialized != 'ephemeral'
    ) }}
{% endmacro %}


{% macro ref() %}
    {%- set relation = builtins.ref(*varargs, **kwargs) -%}
    {%- if not (execute and clearing.checks_inputs()) or model.resource_type == 'unit_test' -%}
        {{ return(relation) }}
    {%- endif -%}
    {%- set node = graph.nodes.get('model.clearing.' ~ varargs[-1]) -%}
    {%- set is_of_the_window = model.fqn[1:2] in (['intermediate'], ['marts'], ['reports'], ['invariants']) -%}
    {#- A key may point to an earlier day of another mart. -#}
    {%- set is_a_parent = node and model.get('attached_node') not in (none, node.unique_id) -%}
    {{ return(
        clearing.window_of(relation) if node and clearing.is_drafted(node) and is_of_the_window and not is_a_parent
        else relation
    ) }}
{% endmacro %}


{% macro window_of(relation) %}
    {{ return(relation.replace_path(identifier=relation.identifier ~ '__window')) }}
{% endmacro %}


{% macro relation_of(name) %}
    {%- set node = graph.nodes['model.clearing.' ~ name] -%}
    {{ return(api.Relation.create(node.database, node.schema, node.alias)) }}
{% endmacro %}


{% macro published(name) %}
    {%- set draft = clearing.relation_of(name) -%}
    {{ return(draft.replace_path(schema=draft.schema.removesuffix('_draft'))) }}
{% endmacro %}


{# The statement that makes the view of all days, once the window's rows are built. #}
{% macro whole_draft() %}
    {%- set window, earlier = clearing.window_of(this), clearing.before_the_window(model) %}
    create or replace view {{ this }} as
    {%- if model.config.materialized == 'view' %}
        {{ clearing.in_declared_types(model, compiled_code | replace('__window', '')) }}
    {%- elif earlier %}
        select * from {{ clearing.published(model.name) }} where {{ earlier }}
        union all
        select * from {{ window }} where ({{ earlier }}) is not true
    {%- else %}
        select * from {{ window }}
    {%- endif %}
{% endmacro %}


{# The hook of every mart and report. In a project that installs this one, dbt builds the window under the model's name. #}
{% macro finish_draft() %}
    {%- if execute and clearing.is_drafted(model) %}
        {%- set window, kind = clearing.window_of(this), model.config.materialized %}
        {%- do clearing.execute_now([
            'drop ' ~ kind ~ ' if exists ' ~ window,
            'alter ' ~ kind ~ ' ' ~ this ~ ' rename to ' ~ window.include(database=false, schema=false),
            clearing.whole_draft(),
        ]) %}
    {%- endif %}
{%- endmacro %}


{# DuckDB takes them in one call and one transaction, and Spark one at a time. #}
{% macro execute_now(statements) %}
    {%- for sql in ([statements | join('\n;')] if statements and target.type == 'duckdb' else statements) %}
        {%- call statement('nightly') %}{{ sql }}{% endcall %}
    {%- endfor %}
    {%- do adapter.commit() if statements %}
{% endmacro %}
