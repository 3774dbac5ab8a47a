{# The drafts are published when every node that a build set out to run has passed, in that build or in a retry. #}
{% macro publish_drafts(results) %}
    {%- if clearing.is_a_build() and clearing.checks_inputs() and not flags.EMPTY %}
        {%- set nodes = clearing.noted_nodes() %}
        {#- Some nodes, such as ephemeral models, are selected and never run. #}
        {%- for id in selected_resources %}
            {%- do nodes.update({id: ['passed', '']}) %}
        {%- endfor %}
        {%- for result in results if result.node.resource_type != 'operation' %}
            {%- set node, has_passed = result.node, result.status | string in ('success', 'pass', 'warn', 'no-op') %}
            {%- set definition = node.compiled_code if has_passed and clearing.is_drafted(node) and node.config.materialized == 'view' %}
            {#- A view goes to the end, behind those that it reads. #}
            {%- do nodes.pop(node.unique_id, none) %}
            {%- do nodes.update({node.unique_id: ['passed' if has_passed else 'started', definition or '']}) %}
        {%- endfor %}
        {%- do clearing.execute_now(clearing.noting(nodes)) %}
        {%- set is_refused = clearing.log_refusals('int_input_faults', nodes) or clearing.log_refusals('int_refusals', nodes) %}
        {%- if 'started' in nodes.values() | map('first') %}
            {%- do log('The marts are as they were, until every node passes in `dbt retry` or a new build.', info=true) %}
        {%- elif is_refused %}
            {#- `dbt run` has no test to fail. #}
            {%- do exceptions.raise_compiler_error('The input is refused, and the marts are as they were.') %}
        {%- else %}
            {%- do clearing.execute_now(clearing.publication(nodes)) %}
        {%- endif %}
    {%- endif %}
{%- endmacro %}


{# The statements that put the drafts which have passed in the place of the window's days. #}
{% macro publication(nodes) %}
    {%- set statements = [] %}
    {%- for id, (state, definition) in nodes.items() if state == 'passed' and id in graph.nodes and clearing.is_drafted(graph.nodes[id]) %}
        {%- set node = graph.nodes[id] %}
        {%- set target_relation, window = clearing.published(node.name), clearing.window_of(clearing.relation_of(node.name)) %}
        {%- set earlier = clearing.before_the_window(node) %}
        {%- if earlier and not definition %}
            {%- do statements.append('delete from ' ~ target_relation ~ ' where (' ~ earlier ~ ') is not true') %}
            {%- do statements.append('insert into ' ~ target_relation ~ ' select * from ' ~ window ~ ' where (' ~ earlier ~ ') is not true') %}
        {%- else %}
            {%- set kind = 'view' if definition else 'table' %}
            {%- set over_the_marts = modules.re.sub('_draft(?=\\W+\\w+__window)|__window', '', definition) %}
            {%- set select = clearing.in_declared_types(node, over_the_marts) if definition else 'select * from ' ~ window %}
            {%- do statements.extend([
                'create schema if not exists ' ~ target_relation.without_identifier(),
                'drop ' ~ kind ~ ' if exists ' ~ target_relation,
                'create ' ~ kind ~ ' ' ~ target_relation ~ ' as ' ~ select,
            ]) %}
            {%- do statements.append(clearing.comments_on(kind, target_relation, node)) if target.type == 'duckdb' %}
        {%- endif %}
        {%- do nodes.update({id: ['published', '']}) %}
    {%- endfor %}
    {{ return(statements + clearing.keeping_digests(nodes) + clearing.noting(nodes) if statements else []) }}
{% endmacro %}


{# After a build of only some marts the old digests stay, with a row that makes the next build clear this window again. #}
{% macro keeping_digests(nodes) %}
    {%- set kept, digests = clearing.bookkeeping('published_digests'), clearing.relation_of('int_input_digests') %}
    {%- set states = [] %}
    {%- for mart in clearing.drafted_models('marts') %}
        {%- do states.append(nodes.get(mart.unique_id, ['absent'])[0]) %}
    {%- endfor %}
    {%- if states | unique | list == ['published'] %}
        {{ return(['drop table if exists ' ~ kept, 'create table ' ~ kept ~ ' as select * from ' ~ digests]) }}
    {%- endif %}
    {%- set unfinished %}
        insert into {{ kept }}
        select
            digests.market, 'unfinished', add_days(carried.last_carried_day, 1), null, null, 0, 0, '', false
        from {{ digests }} as digests
        left join {{ clearing.relation_of('int_last_carried_days') }} as carried on digests.market = carried.market
        where digests.input_name = 'project'
    {%- endset %}
    {{ return([unfinished] if clearing.column_names(kept) else []) }}
{% endmacro %}


{# Prints the first rows of a model of refusals, if it is built for this window, and says whether it has any. #}
{% macro log_refusals(name, nodes, shown=20) %}
    {%- if nodes.get('model.clearing.' ~ name, ['absent'])[0] != 'passed' %}
        {{ return(false) }}
    {%- endif %}
    {%- set first_rows %}
        select concat_ws(
            '', input_name, ', column ' || column_name, ', key ' || row_key, ', value "' || bad_value || '"',
            ': ', cause, '. ', remedy
        ) as line
        from {{ clearing.relation_of(name) }}
        order by 1
        limit {{ shown }}
    {%- endset %}
    {%- set rows = run_query(first_rows) %}
    {%- do log('Refused input; every row is in ' ~ clearing.relation_of(name) ~ ':', info=true) if rows | length %}
    {%- for row in rows %}
        {%- do log('  ' ~ modules.re.sub('[\\x00-\\x1f\\x7f-\\x9f]', ' ', row[0]), info=true) %}
    {%- endfor %}
    {{ return(rows | length > 0) }}
{% endmacro %}
