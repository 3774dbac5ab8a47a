{#- Types one report's text. A row repeated exactly counts once, unless it is a payment without an id. #}
{%- from 'cells.sql' import typed %}
{%- set contract_columns = ['isin', 'contract', 'fut_contr'] | select('in', types) | list %}

create temporary table theirs_{{ layout.name }} as
with typed as (
    select
        {%- for name, type in types.items() %}
        {{ typed(name, type) }} as {{ name | identifier }},
        {%- endfor %}
        file_id,
        min(line) as line,
        {%- if layout.shape == 'payments' %}
        if(given.id_pay is null, given.line, null) as unnumbered_line,
        {%- endif %}
    from text_{{ layout.name }} as given
    group by all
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
