{#- All the rows of one report. If every file was plain, they keep our own columns' narrow and quick types. #}
{%- from 'cells.sql' import typed %}
{%- set contract_columns = ['isin', 'contract', 'fut_contr'] | select('in', types) | list %}

create temporary table first_rows_{{ layout.name }} as
select file_id, min(rowid) as first_row from plain_{{ layout.name }} group by file_id;

{%- if has_text %}
create temporary table typed_{{ layout.name }} as
select
    {%- for name, type in types.items() %}
    {{ typed(name, type) }} as {{ name | identifier }},
    {%- endfor %}
    file_id,
    line
from text_{{ layout.name }} as given;
{%- endif %}

drop table text_{{ layout.name }};

create temporary view theirs_{{ layout.name }} as
with typed as (
    select plain.*, plain.rowid - first_row + 2 as line
    from plain_{{ layout.name }} as plain
    inner join first_rows_{{ layout.name }} using (file_id)
    {%- if has_text %}
    union all by name
    from typed_{{ layout.name }}
    {%- endif %}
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
