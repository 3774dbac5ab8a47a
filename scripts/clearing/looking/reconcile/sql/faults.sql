{#- The cells of one report that SQL cannot type. #}
{%- from 'cells.sql' import typed %}
{%- set expected = {'account': 'RF, BF or CL', 'type': 'MN or PL', 'time': 'a time', 'kod': 'an account', 'signs': 'a whole number'} %}

create or replace temporary table faults as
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
    {%- if name not in layout.filled %} and value is not null and value <> '0000-00-00'{% endif %}
{{ 'union all' if not loop.last }}
{%- endfor %}
;
