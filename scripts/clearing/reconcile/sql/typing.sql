{#- Types one report's text, and lists the cells that cannot be typed. #}
{%- macro typed(name, type) -%}
    {%- set cell = 'given.' ~ name | identifier -%}
    {%- if type == 'DATE' -%} as_day({{ cell }})
    {%- elif name.startswith('signs') -%}
        case when regexp_full_match({{ cell }}, '(?i)\d+|0x[0-9a-f]+') then try_cast(lower({{ cell }}) as ubigint) end
    {%- elif type != 'VARCHAR' -%} as_number({{ cell }})
    {%- elif name == 'time' -%} left(try_cast({{ cell }} as time)::varchar, 8)
    {%- elif name == 'account' -%} case when upper({{ cell }}) in ('RF', 'BF', 'CL') then upper({{ cell }}) end
    {%- elif name == 'type' -%} case when upper({{ cell }}) in ('MN', 'PL') then upper({{ cell }}) end
    {%- elif name.startswith('kod') -%}
        {#- A spreadsheet drops the leading zero of an all-digit code. -#}
        case when regexp_full_match({{ cell }}, '[0-9A-Za-z]{7}|\d{5,6}') then lpad(upper({{ cell }}), 7, '0') end
    {%- elif name in ('put', 'evrop') -%} upper({{ cell }})
    {%- else -%} as_text({{ cell }})
    {%- endif -%}
{%- endmacro %}

{%- set contract_columns = ['isin', 'contract', 'fut_contr'] | select('in', types) | list %}
{%- set keys = ['date', 'kod', 'account', 'type', 'isin', 'contract', 'id_deal', 'type_pay'] | select('in', layout.required) | list %}
{%- set keys = keys + (['account', 'type'] if layout.shape == 'payments' else []) %}
{%- set expected = {'account': 'RF, BF or CL', 'type': 'MN or PL', 'time': 'a time', 'kod': 'an account', 'signs': 'a whole number'} %}

create temporary table theirs_{{ layout.name }} as
with typed as (
    select
        {%- for name, type in types.items() %}
        {{ typed(name, type) }} as {{ name | identifier }},
        {%- endfor %}
        file_id,
        line
    from text_{{ layout.name }} as given
),

aliases as (
    select alias, min(contract) as contract from marts.contracts group by alias
)

select typed.*
{%- for name in contract_columns %}
    {{ 'replace (' if loop.first }}coalesce({{ name }}_alias.contract, typed.{{ name }}) as {{ name }}{{ ')' if loop.last else ',' }}
{%- endfor %}
from typed
{%- for name in contract_columns %}
left join aliases as {{ name }}_alias on typed.{{ name }} = {{ name }}_alias.alias
{%- endfor %};

with faults as (
    {%- for name, type in types.items() %}
    select
        given.file_id,
        given.line,
        '{{ name }}' as column_name,
        given.{{ name | identifier }} as value,
        if(
            value is null,
            'the cell is empty',
            'the value is not {{ "a date" if type == "DATE" else expected.get(name.split("_")[0] if name != "type_pay" else "", "a number") }}'
        ) as cause
    from text_{{ layout.name }} as given
    where
        {{ typed(name, type) }} is null
        {%- if name not in keys %} and value is not null and value <> '0000-00-00'{% endif %}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

numbered as (
    select
        *,
        row_number() over (partition by cause, column_name order by file_id, line) as place,
        count(*) over (partition by cause, column_name) as alike
    from faults
)

select cause, source_file, line, column_name, value, if(place = {{ listed }}, alike - place, 0)
from numbered
inner join files using (file_id)
where place <= {{ listed }}
order by column_name, cause, place;
