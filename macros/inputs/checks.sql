{#
    What a user's tables break of their declaration: input_name, row_key and `finding`, which is the check, the
    column, what was wanted and the value, with chr(31) between them. A table is scanned once for all its values.
#}
{% macro declared_faults() %}
    select cast(null as string) as input_name, cast(null as string) as row_key, cast(null as string) as finding
    {%- for declaration, _, present in given_tables() %}
    union all
    select '{{ declaration.name }}', {{ key_text(declaration) }}, {{ first_bad_value(declaration, present) }}
    from ({{ cells_as_read(declaration) }}) as cells
    union all
    select '{{ declaration.name }}', {{ key_text(declaration) }}, {{ first_conflict(declaration) }}
    from ({{ cells_as_read(declaration, has_repeated_id(declaration)) }}) as cells
    group by {% for name in declaration.config.meta.key %}{{ adapter.quote(name) }}{{ ', ' if not loop.last }}{% endfor %}
    having count(*) > 1
    {%- endfor %}
{% endmacro %}


{# Each way in which an account is written on any day, under the code that it is read as. #}
{% macro account_spellings() %}
    select cast(null as string) as account, cast(null as string) as written, cast(null as string) as input_name
    {%- for declaration, _, present in given_tables() %}
        {%- for name, column in declaration.columns.items() if column.data_type == 'account' and name in present %}
    union
    select {{ adapter.quote(name) }}, written_{{ name }}, '{{ declaration.name }}'
    from ({{ cells_as_read(declaration, 'true', only=[name]) }}) as cells
        {%- endfor %}
    {%- endfor %}
{% endmacro %}


{# The distinct values of the columns that no input declares, each with the key of one of its rows. #}
{% macro unused_values() %}
    select
        cast(null as string) as input_name, cast(null as string) as market, false as is_event,
        cast(null as string) as column_name, cast(null as string) as row_key, cast(null as string) as said
    {%- for declaration, relation, present in given_tables() %}
        {%- set meta = declaration.config.meta %}
        {#- DuckDB matches a Cyrillic name only in its own letter case. #}
        {%- for name in adapter.get_columns_in_relation(relation) | map(attribute='name') if name | lower not in declaration.columns and name not in ('source_file', 'source_line') %}
            {%- set value = 'lower(trim(cast(' ~ adapter.quote(name | replace('"', '""')) ~ ' as string)))' %}
    union all
    select
        '{{ declaration.name }}', '{{ declaration.source_name }}', {{ meta.get('dated_by') not in (none, 'valid_from') }},
        '{{ name | lower | replace("'", '') | replace('\\', '') }}',
        min(concat_ws(', ', null{% for key in meta.key if key in present %}, cast({{ adapter.quote(key) }} as string){% endfor %})),
        {{ value }}
    from {{ relation }}
            {%- if 'cancelled' in meta.get('allowed', {}).get('status', []) and 'status' in present %}
    where coalesce(trim(cast(status as string)), '') = ''
            {%- endif %}
    group by {{ value }}
        {%- endfor %}
    {%- endfor %}
{% endmacro %}


{% macro key_text(declaration) -%}
    concat_ws(', '{% for name in declaration.config.meta.key %}, cast({{ adapter.quote(name) }} as string){% endfor %})
{%- endmacro %}


{# Opens a finding. The caller adds the value and the closing bracket. #}
{% macro finding(check, column, wanted='') -%}
    concat_ws(chr(31), '{{ check }}', '{{ column }}', '{{ wanted }}',
{%- endmacro %}


{% macro first_bad_value(declaration, present) %}
    {%- set meta = declaration.config.meta %}
    case
        when false then cast(null as string)
    {%- for name, column in declaration.columns.items() %}
        {%- set value = adapter.quote(name) %}
        {%- if name in present %}
            {{- type_checks(name, column.data_type) }}
        {%- else %}
            {#- The same letters, doubled or swapped. #}
            {%- for other in present if other not in declaration.columns and set(other) == set(name) %}
        when true then {{ finding('misspelt', name) }} '{{ other }}')
            {%- endfor %}
        {%- endif %}
        {%- if name in meta.required %}
        when {{ value }} is null then {{ finding('required', name) }} '')
        {%- endif %}
        {%- if name in meta.get('allowed', {}) %}
        when {{ value }} not in ('{{ meta.allowed[name] | join("', '") }}')
            then {{ finding('allowed', name, meta.allowed[name] | join(', ')) }} written_{{ name }})
        {%- endif %}
        {%- if name in meta.get('positive', []) %}
        when {{ value }} <= 0 then {{ finding('positive', name) }} written_{{ name }})
        {%- endif %}
        {%- if name in meta.get('not_negative', []) or name.endswith('_fee') and column.data_type != 'boolean' %}
        when {{ value }} < 0 then {{ finding('not_negative', name) }} written_{{ name }})
        {%- endif %}
        {%- if name in meta.get('percentages', []) %}
        when {{ value }} not between 0 and 100 then {{ finding('percentage', name) }} written_{{ name }})
        {%- endif %}
        {%- if name in meta.get('up_to', {}) %}
        when {{ value }} not between -{{ meta.up_to[name] }} and {{ meta.up_to[name] }}
            then {{ finding('up_to', name, meta.up_to[name]) }} written_{{ name }})
        {%- endif %}
        {%- if name in present and name in meta.get('references', {}) %}
            {{- reference_check(name, meta.references[name]) }}
        {%- endif %}
    {%- endfor %}
    {%- if half_columns(declaration) %}
        when coalesce(buyer, seller{{ ', status' if 'status' in declaration.columns }}) is null then {{ finding('sides', 'buyer') }} '')
    {%- endif %}
    end
{% endmacro %}


{# A cast rounds, drops a time of day and shifts a zone, all without a word. #}
{% macro type_checks(name, type) %}
    {%- set value = adapter.quote(name) %}
    {%- if sql_type(type) != 'string' %}
        when written_{{ name }} is not null and {{ value }} is null then {{ finding('type', name, type) }} written_{{ name }})
    {%- endif %}
    {%- if type == 'bigint' or type.startswith('decimal') %}
        {%- set scale = type.partition(',')[2].strip(' )') | int %}
        {#- No input has ten decimals, and what lies beyond them is a float's noise. The wide cast is dear. #}
        when case when regexp_extract(written_{{ name }}, '[eE]|[.].{{ '.' * scale }}', 0) <> ''
            then {{ value }} <> try_cast(written_{{ name }} as decimal(38, 10)) end
            then {{ finding('scale', name, scale) }} written_{{ name }})
    {%- elif type == 'date' %}
        when cast({{ value }} as timestamp) <> try_cast(written_{{ name }} as timestamp)
            then {{ finding('type', name, 'date') }} written_{{ name }})
    {%- elif type == 'timestamp' %}
        when written_{{ name }} not like '%:%' or upper(written_{{ name }}) like '%Z' or written_{{ name }} like '%+%'
            or written_{{ name }} like '%:%-%' then {{ finding('moment', name) }} written_{{ name }})
    {%- elif type in ('time', 'time_or_timestamp') %}
        when written_{{ name }} is not null and try_cast(concat('2000-01-01 ', written_{{ name }}) as timestamp) is null
            {%- if type != 'time' %} and try_cast(written_{{ name }} as timestamp) is null{% endif %}
            then {{ finding('type', name, 'time of day') }} written_{{ name }})
    {%- elif type == 'account' %}
        when length({{ value }}) <> 7 or regexp_extract({{ value }}, '[^0-9A-Za-z]', 0) <> ''
            then {{ finding('account', name) }} written_{{ name }})
    {%- elif type == 'id' %}
        when case when {{ value }} like '_.%' then lower({{ value }}) like '%e%' and try_cast({{ value }} as double) is not null end
            then {{ finding('rounded_id', name) }} written_{{ name }})
    {%- endif %}
{% endmacro %}


{# `targets` are written as input.column. A list of accounts binds only if it has rows. #}
{% macro reference_check(name, targets) %}
    {%- set list_name = targets[0].partition('.')[0] %}
        when {{ adapter.quote(name) }} is not null
    {%- for target in targets %}
        {%- set input, _, column = target.partition('.') %}
        {%- set list = graph.sources.values() | selectattr('package_name', 'eq', 'clearing') | selectattr('name', 'eq', input) | first %}
        {%- set cells = cells_as_read(list, only=[column]) %}
            and {{ adapter.quote(name) }} not in (select {{ adapter.quote(column) }} from ({{ cells }}) as listed where {{ adapter.quote(column) }} is not null)
        {%- if input.endswith('accounts') %}
            and (select count(*) from ({{ cells }}) as listed) > 0
        {%- endif %}
    {%- endfor %}
            then {{ finding('reference', name, list_name) }} written_{{ name }})
{% endmacro %}


{# For rows with one key: a column with two values, or with a value and a gap that is not one half's. #}
{% macro first_conflict(declaration) %}
    {%- set halves = half_columns(declaration) %}
    case
        when false then cast(null as string)
    {%- for name in declaration.columns if name not in declaration.config.meta.key %}
        {%- set value = adapter.quote(name) %}
        when min({{ value }}) <> max({{ value }})
            then {{ finding('key', name) }} concat(cast(min({{ value }}) as string), ' and ', cast(max({{ value }}) as string)))
        when count({{ value }}) between 1 and count(*) - 1
        {%- if name in halves %}
            and (count(buyer) = 0 or count(seller) = 0 or count(case when buyer is not null then seller end) > 0)
        {%- endif %}
            then {{ finding('key', name) }} concat(cast(min({{ value }}) as string), ' and nothing'))
    {%- endfor %}
    end
{% endmacro %}


{% test has_no_rows(model) %}
    select * from {{ model }}
{% endtest %}
