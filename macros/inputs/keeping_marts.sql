{#
    Refused input leaves the marts as they were. A broken declaration stops the build before any model reads a row.
    But some rules can refuse only after a mart is computed, so the old marts wait under another name until the end.
#}
{% macro set_marts_aside() %}
    {%- for mart in marts_being_built() %}
        {%- set current, kept = mart_and_kept(mart) %}
        {#- A kept one is left from a build that was killed, and is the last that passed. #}
        {%- if current and not kept %}
            {%- do rename_now(current, current.incorporate(path={'identifier': mart.alias ~ '__kept'})) %}
        {%- endif %}
    {%- endfor %}
{% endmacro %}


{% macro keep_or_restore_marts(results) %}
    {%- set marts = marts_being_built() %}
    {%- if marts %}
        {%- set statuses = {} %}
        {%- for result in results %}
            {%- do statuses.update({result.node.unique_id: result.status | string}) %}
        {%- endfor %}
        {%- set refused = log_refusals('int_input_faults', statuses) or log_refusals('int_refusals', statuses) %}
        {%- set is_judged = statuses.get('model.clearing.int_refusals', 'success') == 'success' %}
        {%- for mart in marts %}
            {%- set current, kept = mart_and_kept(mart) %}
            {%- set is_built = statuses.get(mart.unique_id) == 'success' %}
            {%- if kept and is_built and is_judged and not refused %}
                {%- do adapter.drop_relation(kept) %}
            {%- elif kept or refused %}
                {%- do adapter.drop_relation(current) if current %}
                {%- do rename_now(kept, kept.incorporate(path={'identifier': mart.alias})) if kept %}
            {%- endif %}
        {%- endfor %}
        {#- `dbt run` has no test to fail. #}
        {%- if refused and 'fail' not in statuses.values() %}
            {%- do exceptions.raise_compiler_error('The input is refused, and the marts are as they were.') %}
        {%- endif %}
    {%- endif %}
{% endmacro %}


{% macro marts_being_built() %}
    {%- set marts = [] %}
    {%- for id in (selected_resources if execute and checks_inputs() else []) if id.startswith('model.clearing.') %}
        {%- do marts.append(graph.nodes[id]) if graph.nodes[id].fqn[1] == 'marts' %}
    {%- endfor %}
    {{ return(marts) }}
{% endmacro %}


{% macro mart_and_kept(mart) %}
    {{ return((
        adapter.get_relation(mart.database, mart.schema, mart.alias),
        adapter.get_relation(mart.database, mart.schema, mart.alias ~ '__kept'),
    )) }}
{% endmacro %}


{% macro rename_now(relation, new_name) %}
    {%- do adapter.rename_relation(relation, new_name) %}
    {%- do adapter.commit() %}
{% endmacro %}


{# Prints the first rows of a model of refusals, if this run built it, and says whether it has any. #}
{% macro log_refusals(name, statuses, shown=20) %}
    {%- set model = graph.nodes['model.clearing.' ~ name] %}
    {%- if statuses.get(model.unique_id) != 'success' %}
        {{ return(false) }}
    {%- endif %}
    {%- set first_rows %}
        select concat_ws(
            '', input_name, concat(', column ', column_name), concat(', key ', row_key),
            concat(', value "', coalesce(bad_value, ''), '": '), cause, '. ', remedy
        ) as line
        from {{ model.relation_name }}
        order by 1
        limit {{ shown }}
    {%- endset %}
    {%- set rows = run_query(first_rows) %}
    {%- do log('Refused input; every row is in ' ~ model.relation_name ~ ':', info=true) if rows | length %}
    {%- for row in rows %}
        {%- do log('  ' ~ modules.re.sub('[\\x00-\\x1f\\x7f-\\x9f]', ' ', row[0]), info=true) %}
    {%- endfor %}
    {{ return(rows | length > 0) }}
{% endmacro %}
