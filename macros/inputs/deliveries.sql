{# The declarations of the inputs whose rows have a date, in the markets that are built. #}
{% macro dated_inputs() %}
    {{ return(
        (graph.sources.values() if execute else [])
        | selectattr('package_name', 'eq', 'clearing')
        | selectattr('source_name', 'in', markets())
        | selectattr('config.meta.dated_by')
        | sort(attribute='name')
    ) }}
{% endmacro %}


{# Those inputs as rows. OFZ delivery is cleared with derivatives, so its inputs are awaited there. #}
{% macro dated_input_rows() %}
    select cast(null as string) as market, cast(null as string) as input_name, false as is_daily
    {%- for input in dated_inputs() %}
    union all
    select
        '{{ input.source_name | replace("ofz", "derivatives") }}', '{{ input.name }}',
        {{ input.config.meta.get('daily', false) | lower }}
    {%- endfor %}
{% endmacro %}


{# `clearing refresh` knows the files. Under plain dbt a table is one file, and the demo awaits nothing. #}
{% macro deliveries() %}
    {%- set supplied = source('run', 'deliveries') -%}
    {%- if var('clearing_resumes', false) -%}
        select * from {{ supplied }}
    {%- else -%}
        {%- set is_demo = var('clearing_inputs', 'demo') == 'demo' -%}
        {%- set expected = var('clearing_expect', none) or [] -%}
        select
            input_name,
            case when dated is not null then min(dated) over (partition by input_name) end as first_day,
            dated as last_day,
            cast(null as timestamp) as landed_at,
            false as is_assumed
        from (
            select cast(null as string) as input_name, cast(null as date) as dated
            {%- for input in dated_inputs() %}
                {%- set relation, present = (none, []) if is_demo else raw_table(input) %}
                {%- set dated_by = input.config.meta.dated_by %}
                {%- if is_demo or present %}
            union all
            select '{{ input.name }}', null
                {%- endif %}
                {%- if dated_by in present and (input.config.meta.get('daily') or input.name in expected) %}
            union all
            select distinct '{{ input.name }}', try_cast(cast({{ adapter.quote(dated_by) }} as string) as date)
            from {{ relation }}
                {%- endif %}
            {%- endfor %}
        ) as dates
    {%- endif -%}
{% endmacro %}
