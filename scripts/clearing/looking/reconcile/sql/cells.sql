{#- A cell of `given` in its type, or null if it is not in a form that SQL can read for certain. #}
{%- macro typed(name, type) -%}
    {%- set cell = 'given.' ~ name | identifier -%}
    {%- if type == 'DATE' -%} as_day({{ cell }})
    {%- elif name.startswith('signs') -%}
        case when regexp_full_match({{ cell }}, '(?i)\d+|0x[0-9a-f]+') then try_cast(lower({{ cell }}) as ubigint) end
    {%- elif type != 'VARCHAR' -%} as_number({{ cell }})
    {%- elif name == 'time' -%}
        case when regexp_full_match({{ cell }}, '[0-9:.]+') then left(try_cast({{ cell }} as time)::varchar, 8) end
    {%- elif name == 'account' -%} case when upper({{ cell }}) in ('RF', 'BF', 'CL') then upper({{ cell }}) end
    {%- elif name == 'type' -%} case when upper({{ cell }}) in ('MN', 'PL') then upper({{ cell }}) end
    {%- elif name.startswith('kod') -%}
        {#- A spreadsheet drops the leading zero of an all-digit code. -#}
        case when regexp_full_match({{ cell }}, '[0-9A-Za-z]{7}|\d{5,6}') then lpad(as_account({{ cell }}), 7, '0') end
    {%- elif name in ('put', 'evrop') -%} upper({{ cell }})
    {%- elif name == 'id_deal' -%}
        case when not regexp_full_match({{ cell }}, '=".*"|\d([.,]\d+[eE]\+?|[eE]\+)\d+') then as_text({{ cell }}) end
    {%- else -%} as_text({{ cell }})
    {%- endif -%}
{%- endmacro %}
