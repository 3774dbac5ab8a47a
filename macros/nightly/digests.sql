{# The inputs of the markets that are built, as rows. OFZ delivery is cleared in the window of derivatives. #}
{% macro input_rows() %}
    select
        cast(null as string) as market, cast(null as string) as input_name,
        false as is_dated, false as is_daily, 0 as reaches_back_days
    {%- for input in declared_inputs() %}
        {%- set meta = input.config.meta %}
    union all
    select
        '{{ input.source_name | replace("ofz", "derivatives") }}', '{{ input.name }}',
        {{ 'dated_by' in meta }}, {{ meta.get('daily', false) }}, {{ meta.get('reaches_back_days', 0) }}
    {%- endfor %}
{% endmacro %}


{#
    A count and a hash of each input's rows by day, and a row of no rows for each table that is there. An input with
    `first_used_in` is also split by its subject, such as the contract.
#}
{% macro input_digests() %}
    select
        cast(null as string) as input_name, cast(null as date) as dated, cast(null as string) as subject,
        cast(null as string) as alias, 0 as row_count, cast(null as string) as digest, false as meets_the_market
    {%- for input, relation, present in given_tables() %}
        {%- set meta, columns = input.config.meta, input.columns | select('in', present) | list %}
    union all
    select '{{ input.name }}', null, null, null, 0, '', false
    union all
    select
        '{{ input.name }}',
        try_cast({{ column_or_null(meta.get('dated_by'), present) }} as date),
        trim(cast({{ column_or_null(meta.key[0] if 'first_used_in' in meta, present) }} as string)),
        trim(cast({{ column_or_null('alias', columns) }} as string)),
        count(*),
        cast(sum(hash(hash(0{% for name in columns %}, {{ adapter.quote(name) }}{% endfor %}))) as string),
        bool_or(false
            {%- for side in ('buyer', 'seller', 'from_account', 'to_account') if side in input.columns %}
            or coalesce(upper(trimmed(cast({{ column_or_null(side, present) }} as string))), '') in ('', 'MARKET')
            {%- endfor %}
        )
    from {{ relation }}
    group by 2, 3, 4
    {%- endfor %}
{% endmacro %}


{# The first day on which other inputs name each subject of an input with `first_used_in`. #}
{% macro input_mentions() %}
    select cast(null as string) as input_name, cast(null as string) as name, cast(null as date) as dated
    {%- set tables = given_tables() %}
    {%- for input, _, _ in tables %}
        {%- for place in input.config.meta.get('first_used_in', []) %}
            {%- set user_name, column = place.split('.') %}
            {%- for user, relation, present in tables if user.name == user_name and column in present %}
    union all
    select
        '{{ input.name }}', trim(cast({{ adapter.quote(column) }} as string)),
        min(coalesce(try_cast({{ column_or_null(user.config.meta.get('dated_by'), present) }} as date), date '1900-01-01'))
    from {{ relation }}
    group by 2
            {%- endfor %}
        {%- endfor %}
    {%- endfor %}
{% endmacro %}


{% macro column_or_null(name, present) -%}
    {{ adapter.quote(name) if name and name in present else 'null' }}
{%- endmacro %}


{# A hash of all but the input that the marts follow from. #}
{% macro project_digest() %}
    {%- set parts = [markets(), var('clearing_book', ''), var('clearing_assume_zero', ''), regime_start()] -%}
    {%- for id, node in (graph.nodes if execute else {}) | dictsort -%}
        {%- if node.package_name == 'clearing' and node.resource_type in ('model', 'seed') -%}
            {%- do parts.append([id, node.checksum.checksum, node.config.meta, node.columns.values() | map(attribute='data_type') | list]) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- for input in declared_inputs() -%}
        {%- do parts.append([input.config.meta, input.columns.values() | map(attribute='data_type') | list]) -%}
    {%- endfor -%}
    {%- do parts.append(clearing | dictsort | map('last') | map(attribute='macro.macro_sql') | list if execute) -%}
    '{{ local_md5(parts | string) }}'
{%- endmacro %}


{# The rows that int_input_digests had when the marts were published. #}
{% macro published_digests() -%}
    {%- set relation = bookkeeping('published_digests') if execute -%}
    {%- if relation and column_names(relation) and not flags.FULL_REFRESH -%}
        {{ relation }}
    {%- else -%}
        (select * from {{ relation_of('int_input_digests') if execute }} where false)
    {%- endif -%}
{%- endmacro %}


{% macro bookkeeping(name) %}
    {{ return(clearing.relation_of('journal').replace_path(identifier=name)) }}
{% endmacro %}


{# The names of the tables and views in the schema of the inputs, other than those of any market's inputs. #}
{% macro other_raw_tables() %}
    select cast(null as string) as table_name
    {%- if execute %}
        {%- set inputs = graph.sources.values() | selectattr('package_name', 'eq', 'clearing') | list %}
        {%- set schema = api.Relation.create(inputs[0].database, inputs[0].schema) %}
        {%- for table in table_names(schema) if table | lower not in inputs | map(attribute='identifier') %}
    union all
    select '{{ modules.re.sub('[^\\w .-]', '?', table | lower) }}'
        {%- endfor %}
    {%- endif %}
{% endmacro %}
