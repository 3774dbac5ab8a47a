{# True when dbt itself must read and check the inputs: they are a user's tables, and no refresh has done it. #}
{% macro checks_inputs() %}
    {{ return(var('clearing_inputs', 'demo') == 'tables' and not var('clearing_resumes', false)) }}
{% endmacro %}


{# The table behind a declared input, and the lower-case names of its columns: none if it is absent. #}
{% macro raw_table(declaration) %}
    {%- set relation = api.Relation.create(declaration.database, declaration.schema, declaration.identifier) -%}
    {%- set known = known_to_the_run() -%}
    {%- if 'raw_tables' not in known -%}
        {%- do known.update(raw_tables=table_names(relation) | map('lower') | list) -%}
    {%- endif -%}
    {%- if declaration.unique_id not in known -%}
        {%- do known.update({declaration.unique_id: column_names(relation) if declaration.identifier in known.raw_tables else []}) -%}
    {%- endif -%}
    {{ return((relation, known[declaration.unique_id])) }}
{% endmacro %}


{# Answers of the database that a hundred nodes ask for. All nodes of one run share `graph`. #}
{% macro known_to_the_run() %}
    {{ return(graph.setdefault('clearing ' ~ invocation_id, {})) }}
{% endmacro %}


{# The declarations of the inputs of the markets that are built. #}
{% macro declared_inputs() %}
    {{ return(
        (graph.sources.values() if execute else [])
        | selectattr('package_name', 'eq', 'clearing')
        | selectattr('source_name', 'in', markets())
        | sort(attribute='name')
    ) }}
{% endmacro %}


{# The declaration, table and columns of each input that the user has given. #}
{% macro given_tables() %}
    {%- set tables = [] -%}
    {%- for declaration in declared_inputs() -%}
        {%- set relation, present = raw_table(declaration) -%}
        {%- do tables.append((declaration, relation, present)) if present -%}
    {%- endfor -%}
    {{ return(tables) }}
{% endmacro %}


{# The columns that one half of a trade may leave to the other; none if the input has no sides. #}
{% macro half_columns(declaration) %}
    {%- set halves = ['buyer', 'seller', 'buyer_fee', 'seller_fee', 'taker'] -%}
    {%- set has_sides = 'buyer' in declaration.columns and 'seller' in declaration.columns -%}
    {{ return(halves | select('in', declaration.columns) | list if has_sides else []) }}
{% endmacro %}


{#
    A user's table as the file reader would read it: exact repeats count once, and a trade's halves are joined.
    int_input_faults has refused whatever this would lose or round.
#}
{% macro rows_as_read(declaration) %}
    {%- set halves, repeats, window = half_columns(declaration), has_repeated_id(declaration), in_the_window(declaration) %}
    select
    {%- for name in declaration.columns %}
        {% if name in halves %}max({{ adapter.quote(name) }}) as {% endif %}{{ adapter.quote(name) }},
    {%- endfor %}
        cast(null as string) as source_file,
        cast(null as bigint) as source_line
    from ({{ cells_as_read(declaration, repeats and repeats ~ ' and ' ~ window) }}) as cells
    group by {% for name in declaration.columns if name not in halves %}{{ adapter.quote(name) }}{{ ', ' if not loop.last }}{% endfor %}
    {%- if repeats %}
    union all
    select {% for name in declaration.columns %}{{ adapter.quote(name) }}, {% endfor %}null, null
    from ({{ cells_as_read(declaration) }}) as cells
    where {{ adapter.quote(declaration.config.meta.key[0]) }} not in {{ ids_that_repeat(declaration) }}
    {%- endif %}
{% endmacro %}


{#
    Each row in its declared types, null where a value does not fit. `written_<column>` is the value as it stands.
    With `only`, just the distinct values of those columns.
#}
{% macro cells_as_read(declaration, condition=none, only=none) %}
    {%- set relation, present = raw_table(declaration) -%}
    {%- set meta, names = declaration.config.meta, only or declaration.columns %}
    select
        *
    {%- for name in names %},
        try_cast(coalesce({{ plain_spelling(declaration.columns[name], meta) }}
            {%- if name in meta.get('defaults', {}) %}, '{{ meta.defaults[name] }}'{% else %}, null{% endif -%}
        ) as {{ sql_type(declaration.columns[name].data_type) }}) as {{ adapter.quote(name) }}
    {%- endfor %}
    from (
        select{{ ' distinct' if only }}
        {%- for name in names %}
            {%- set witnesses = meta.get('unknown_without', {}).get(name) %}
            {%- set absent = "'unknown'" if witnesses and not witnesses | select('in', present) | list else 'null' %}
            {%- set trim = 'trimmed' if declaration.columns[name].data_type in ('id', 'account') else 'trim' %}
            nullif({{ trim }}(cast({{ adapter.quote(name) if name in present else absent }} as string)), '') as written_{{ name }}
            {{- ',' if not loop.last }}
        {%- endfor %}
        {% if present %}from {{ relation }} where {{ condition or in_the_window(declaration) }}{% else %}limit 0{% endif %}
    ) as written
{% endmacro %}


{# Words count in any letter case. Accounts and currencies are put in upper case; other codes keep theirs. #}
{% macro plain_spelling(column, meta) %}
    {%- set name = column.name -%}
    {%- if name in meta.get('allowed', {}) -%}
        case
        {%- for word in meta.allowed[name] %}
            when lower(written_{{ name }}) in ('{{ word | lower }}'{% if ':' in word | string %}, '{{ word }}:00'{% endif %}) then '{{ word }}'
        {%- endfor %}
            else written_{{ name }}
        end
    {%- elif column.data_type == 'account' -%}
        {%- set accounts, present = raw_table(graph.sources['source.clearing.derivatives.accounts']) -%}
        case
        {%- if name not in meta.required %}
            when upper(written_{{ name }}) = 'MARKET' then null
        {%- endif %}
        {%- if 'account' in present %}
            when upper(written_{{ name }}) in (
                select upper(trim(cast(account as string))) from {{ accounts }}
                group by 1 having count(distinct trim(cast(account as string))) > 1
            ) then written_{{ name }}
        {%- endif %}
            when true then upper(written_{{ name }})
        end
    {%- elif column.data_type == 'id' -%}
        {{ plain_id('written_' ~ name) }}
    {%- elif name.endswith('currency') -%}
        upper(written_{{ name }})
    {%- else -%}
        written_{{ name }}
    {%- endif -%}
{% endmacro %}
