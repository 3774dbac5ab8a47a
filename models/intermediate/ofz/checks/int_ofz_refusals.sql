{% for topic in ['basket', 'rule', 'lot', 'trade'] %}
    select * from {{ ref('int_ofz_' ~ topic ~ '_refusals') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
