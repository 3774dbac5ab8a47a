{# The table `build_nodes` remembers which nodes are `started`, `passed` or `published`, even if the build is killed. #}
{% macro note_started_nodes() %}
    {%- if clearing.is_a_build() and clearing.checks_inputs() %}
        {%- set nodes = {} if 'model.clearing.int_input_digests' in selected_resources else clearing.noted_nodes() %}
        {%- for id in selected_resources %}
            {%- do nodes.update({id: ['started', '']}) %}
        {%- endfor %}
        {%- do clearing.execute_now(clearing.noting(nodes)) %}
    {%- elif clearing.is_a_build() and not var('clearing_resumes', false) %}
        {%- set digests = clearing.bookkeeping('published_digests') %}
        {%- if clearing.column_names(digests.replace_path(schema=digests.schema ~ '_draft')) %}
            {%- do exceptions.raise_compiler_error(
                'This database holds your own books, and the demo would overwrite them. '
                ~ 'Set the var clearing_inputs to tables, or build the demo in another database.'
            ) %}
        {%- endif %}
    {%- endif %}
{%- endmacro %}


{# `dbt compile` and `dbt docs generate` render the hooks too. #}
{% macro is_a_build() %}
    {{ return(execute and flags.WHICH in ('build', 'run')) }}
{% endmacro %}


{% macro noted_nodes() %}
    {%- set relation, nodes = clearing.bookkeeping('build_nodes'), {} %}
    {%- if clearing.column_names(relation) %}
        {%- for _, id, state, definition in run_query('select * from ' ~ relation ~ ' where place > 0 order by place') %}
            {%- do nodes.update({id: [state, (definition or '') | replace('\x01', "'")]}) %}
        {%- endfor %}
    {%- endif %}
    {{ return(nodes) }}
{% endmacro %}


{# The engines quote a quote differently, so a control character stands in for it. #}
{% macro noting(nodes) %}
    {%- set relation = clearing.bookkeeping('build_nodes') %}
    {%- set create %}
        create table {{ relation }} as select * from (values (0, '', '', '')
            {%- for id, (state, definition) in nodes.items() %},
            ({{ loop.index }}, '{{ id | replace("'", '\x01') }}', '{{ state }}', '{{ definition | replace("'", '\x01') }}')
            {%- endfor %}
        ) as nodes (place, unique_id, state, definition)
    {%- endset %}
    {{ return(['create schema if not exists ' ~ relation.without_identifier(), 'drop table if exists ' ~ relation, create]) }}
{% endmacro %}
