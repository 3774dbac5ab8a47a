{# The markets to build. A market without input is left out, and costs nothing. #}
{% macro markets() %}
    {{ return(var('clearing_markets', ['derivatives', 'ofz', 'kase', 'fx'])) }}
{% endmacro %}


{# Stacks every market's `int_<market>_<suffix>` model, adding the market's name. #}
{% macro union_markets(suffix, columns, without=none) %}
    {%- for market in markets() if market != without %}
    select '{{ market }}' as market, {{ columns | join(', ') }}
    from {{ ref('int_' ~ market ~ '_' ~ suffix) }}
    {% if not loop.last %}union all{% endif %}
    {%- endfor %}
{% endmacro %}


{#
    An input in its declared types, with defaults filled in. It comes from the demo seed or from the
    user's table; an absent table is empty and an absent column is null. With `shipped`, the rows of
    the reference seed apply wherever the input has no row with the same key. A user's row also wins over
    every shipped one that is dated later.
#}
{% macro read_input(market, name, shipped=false) %}
    {%- if var('clearing_inputs', 'demo') not in ('demo', 'tables') -%}
        {{ exceptions.raise_compiler_error('The var clearing_inputs is ' ~ var('clearing_inputs') ~ '; give demo or tables') }}
    {%- endif -%}
    {%- set declared_table = source(market, name) -%}
    {%- set reads_demo = var('clearing_inputs', 'demo') == 'demo' and market != 'run' -%}
    {%- set relation = ref(name ~ '_demo') if reads_demo else declared_table -%}
    {%- set shipped_relation = ref(name ~ '_shipped') if shipped else none -%}
    {%- set is_checked = checks_inputs() and market != 'run' -%}
    {%- if is_checked %}
-- depends_on: {{ ref('int_input_faults') }}
        {#- Each reader of a view would read the cells again. #}
        {{- config(materialized='table') }}
    {% endif -%}
    {%- if execute -%}
        {%- set declaration = graph.sources['source.clearing.' ~ market ~ '.' ~ name] -%}
        {%- set given = rows_as_read(declaration) if is_checked else typed_rows(relation, declaration, is_seed=reads_demo) -%}
        {%- if shipped %}
with given as ({{ given }}),

shipped as ({{ typed_rows(shipped_relation, declaration, is_seed=true) }})

select * from given
union all
select * from shipped
where not exists (
    select 1 from given
    where {% for column in declaration.config.meta.key -%}
        given.{{ adapter.quote(column) }} {{ '<=' if column == 'valid_from' else 'is not distinct from' }}
        shipped.{{ adapter.quote(column) }}
        {{- ' and ' if not loop.last }}
    {%- endfor %}
)
        {%- else -%}
            {{ given }}
        {%- endif -%}
    {%- endif -%}
{% endmacro %}


{# Rows that need no care: a seed's, or those that `clearing refresh` has read and checked. #}
{% macro typed_rows(relation, declaration, is_seed=false) %}
    {#- A seed is not there to be looked at when dbt compiles before its first build. -#}
    {%- set by_name = is_seed and target.type == 'duckdb' -%}
    {%- set present = declaration.columns | list if by_name else column_names(relation) -%}
    {%- set defaults = declaration.config.meta.get('defaults', {}) -%}
    {%- set is_landed = 'source_line' in present %}
    {#- Landing has already dropped repeated rows, which is too dear to do twice. #}
    select {{ 'distinct' if present and not is_landed }}
    {%- for column in declaration.columns.values() %}
        {%- set type = sql_type(column.data_type) %}
        {%- set value = 'cast(' ~ (adapter.quote(column.name) if column.name in present else 'null') ~ ' as ' ~ type ~ ')' %}
        {% if column.name in defaults -%}
            coalesce({{ value }}, cast('{{ defaults[column.name] }}' as {{ type }}))
        {%- else -%}
            {{ value }}
        {%- endif %} as {{ adapter.quote(column.name) }},
    {%- endfor %}
        cast({{ 'source_file' if is_landed else 'null' }} as string) as source_file,
        cast({{ 'source_line' if is_landed else 'null' }} as bigint) as source_line
    {%- if by_name %}
    from (
        (select {% for name in present %}null as {{ adapter.quote(name) }}{{ ', ' if not loop.last }}{% endfor %} limit 0)
        union all by name
        select * from {{ relation }}
    )
    {%- else %}
    {{ 'from ' ~ relation if present else 'limit 0' }}
    {%- endif %}
{% endmacro %}


{# Ids, codes and times of day are text to SQL; their declared kinds tell the file reader what to check. #}
{% macro sql_type(declared_type) %}
    {{ return('string' if declared_type in ('id', 'code', 'account', 'text', 'time', 'time_or_timestamp') else declared_type) }}
{% endmacro %}


{#
    Rows of a mart published before this run's window: its opening state. The mart's `carry` says
    whether that is the last cleared day or all of them. Empty in a full build. A column that an earlier
    release did not store is null.
#}
{% macro carried(mart) %}
    {%- if execute -%}
        {%- set model = graph.nodes['model.clearing.' ~ mart] -%}
        {%- if model.config.meta.get('carry') not in ('last_day', 'month', 'history') -%}
            {{ exceptions.raise_compiler_error(mart ~ " is read as opening state, so its `carry` must be last_day, month or history") }}
        {%- endif -%}
        {%- if var('clearing_resumes', false) -%}
            {{ stored_rows(model, api.Relation.create(this.database, 'carried', mart)) }}
        {%- else -%}
            {%- set earlier = before_the_window(model, model.config.meta.carry) -%}
            {%- set is_carried = earlier or (not model.config.meta.get('day') and last_carried_days()) -%}
            {{ stored_rows(model, published(mart) if is_carried else none, earlier) }}
        {%- endif -%}
    {%- endif -%}
{% endmacro %}


{# A mart's declared columns, from a relation that may lack some of them, or not exist. #}
{% macro stored_rows(mart, relation, condition='') %}
    {%- set stored = column_names(relation) if relation else [] -%}
    (select {% for column in mart.columns.values() -%}
        cast({{ adapter.quote(column.name) if column.name in stored else 'null' }} as {{ column.data_type }})
        {{- ' as ' ~ adapter.quote(column.name) }}{{ ', ' if not loop.last }}
    {%- endfor %} {% if stored %}from {{ relation }} where {{ condition or 'true' }}{% else %}limit 0{% endif %})
{%- endmacro %}
