{# By market, the last published day that this build carries. A market that is cleared from its start is absent. #}
{% macro last_carried_days() %}
    {%- if not (execute and clearing.checks_inputs()) or model.resource_type == 'unit_test' -%}
        {{ return({}) }}
    {%- endif -%}
    {%- set shared = clearing.known_to_the_run() -%}
    {#- Any node but a child of that table might still see the last build's rows, so it keeps its answer to itself. -#}
    {%- set known = shared if 'last_carried_days' in shared or 'model.clearing.int_last_carried_days' in model.depends_on.nodes else model -%}
    {%- if 'last_carried_days' not in known -%}
        {%- set relation = clearing.relation_of('int_last_carried_days') -%}
        {%- set rows = run_query('select market, last_carried_day from ' ~ relation) if load_relation(relation) else [] -%}
        {%- do known.update(last_carried_days=dict(rows | map('list'))) -%}
    {%- endif -%}
    {{ return(known.last_carried_days) }}
{% endmacro %}


{# The condition on a mart's rows that the window leaves alone, as far back as `carry` says. Empty if none. #}
{% macro before_the_window(mart, carry='history') %}
    {%- set day, conditions = mart.config.meta.get('day'), [] -%}
    {%- set is_shared = mart.fqn[2] not in clearing.markets() -%}
    {%- for market, last_day in (clearing.last_carried_days() if day else {}).items() if is_shared or market == mart.fqn[2] -%}
        {%- set condition -%}
            {% if is_shared %}market = '{{ market }}' and {% endif %}{{ day }} <= date '{{ last_day }}'
            {%- if carry != 'history' %} and {{ day }} >= date '{{ last_day if carry == "last_day" else last_day.replace(day=1) }}'{% endif %}
        {%- endset -%}
        {%- do conditions.append(condition) -%}
    {%- endfor -%}
    {{ return(conditions | join(' or ')) }}
{% endmacro %}


{# The condition on a raw table's rows that the models get. A large input's earlier rows are in the opening state. #}
{% macro in_the_window(declaration) %}
    {%- set meta = declaration.config.meta -%}
    {%- set last_day = clearing.last_carried_days().get(declaration.source_name) if meta.get('windowed') -%}
    {%- if last_day and meta.dated_by in clearing.raw_table(declaration)[1] -%}
        coalesce(try_cast({{ adapter.quote(meta.dated_by) }} as date) > date '{{ last_day }}', true)
    {%- else -%}
        true
    {%- endif -%}
{% endmacro %}


{# The published rows of a mart, as they were before this build. None before the first. #}
{% macro as_published(mart) %}
    {%- if execute -%}
        {{ clearing.stored_rows(graph.nodes['model.clearing.' ~ mart], clearing.published(mart)) }}
    {%- endif -%}
{% endmacro %}


{# Whether every mart is there to be carried on. Spark's tables cannot lose a day, so it always clears them all. #}
{% macro may_carry() %}
    {%- if not execute or flags.FULL_REFRESH or target.type == 'spark' -%}
        {{ return(false) }}
    {%- endif -%}
    {%- set present = clearing.table_names(clearing.published('journal')) -%}
    {{ return(not clearing.drafted_models('marts') | rejectattr('alias', 'in', present) | list) }}
{% endmacro %}


{% macro drafted_models(layer) %}
    {%- set found = [] -%}
    {%- for node in graph.nodes.values() if clearing.is_drafted(node) and node.fqn[1] == layer -%}
        {%- do found.append(node) -%}
    {%- endfor -%}
    {{ return(found) }}
{% endmacro %}
