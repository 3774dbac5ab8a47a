{% for topic in ['basket', 'rule', 'lot', 'trade'] %}
    select
        input_name,
        column_name,
        row_key,
        bad_value,
        cause,
        remedy,
        source_file,
        source_line
    from {{ ref('int_ofz_' ~ topic ~ '_refusals') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
