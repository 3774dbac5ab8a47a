{# `clearing refresh` knows the files. Under plain dbt a table is one file, and the demo awaits nothing. #}
{% macro deliveries() %}
    {%- set supplied = source('run', 'deliveries') -%}
    {%- if var('clearing_resumes', false) -%}
        select * from {{ supplied }}
    {%- else -%}
        select
            input_name,
            case when dated is not null then min(dated) over (partition by input_name) end as first_day,
            dated as last_day,
            cast(null as timestamp) as landed_at,
            false as is_assumed
        from
        {%- if checks_inputs() %} {{ ref('int_input_digests') }}
        {%- else %} (select input_name, cast(null as date) as dated from ({{ input_rows() }}) as inputs)
        {%- endif %} as dates
    {%- endif -%}
{% endmacro %}
