{# One row per market. `clearing refresh` supplies them as a table; under plain dbt they come from the vars. #}
{% macro run_settings() %}
    {%- set supplied = source('run', 'run_settings') -%}
    {%- if var('clearing_resumes', false) -%}
        select * from {{ supplied }}
    {%- elif execute -%}
        {%- set zones = graph.sources['source.clearing.run.run_settings'].config.meta.time_zones -%}
        {%- set through = var('clearing_through', '') | string -%}
        {%- set clock = env_var('CLEARING_NOW', '') or run_started_at.isoformat() -%}
        {%- for market in markets() %}
        {%- set end = local_time(through, zones[market]) %}
        select
            '{{ market }}' as market,
            cast(null as date) as first_day,
            cast(nullif('{{ end[:10] }}', '') as date) as through,
            cast(nullif('{{ end if ":" in through }}', '') as timestamp) as through_at,
            cast('{{ local_time(clock, zones[market]) }}' as timestamp) as clock,
            cast(null as date) as published_through,
            cast(null as timestamp) as published_as_of,
            cast(nullif('{{ var("clearing_book", "") }}', '') as string) as book
        {{ 'union all' if not loop.last }}
        {%- endfor %}
    {%- endif -%}
{% endmacro %}


{# An ISO day or moment as a market's clock shows it. One with no offset is local already. #}
{% macro local_time(text, zone) %}
    {%- if text -%}
        {%- set given = modules.datetime.datetime.fromisoformat(text) -%}
        {{- (given.astimezone(modules.pytz.timezone(zone)) if given.tzinfo else given).strftime('%Y-%m-%d %H:%M:%S') -}}
    {%- endif -%}
{% endmacro %}
