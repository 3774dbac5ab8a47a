{#- The scan has typed all but the dates. #}
insert into plain_{{ layout.name }} by name
select
    file_id,
    {%- for name in header %}{% if name in types %}
    {%- set cell = 'c' ~ loop.index0 %}
    {% if types[name] == 'DATE' %}strptime({{ cell }}, ['%Y/%m/%d', '%d.%m.%Y']){% else %}{{ cell }}{% endif %}
        as {{ name | identifier }},
    {%- endif %}{% endfor %}
from {{ scan }};
