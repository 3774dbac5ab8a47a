{# One row per market. `clearing refresh` supplies them as a table; under plain dbt they come from the vars,
   and from where the window `is_placed`. #}
{% macro run_settings(is_placed=true) %}
    {%- set supplied = source('run', 'run_settings') -%}
    {%- do ref('int_last_carried_days') if is_placed and checks_inputs() -%}
    {%- if var('clearing_resumes', false) -%}
        select * from {{ supplied }}
    {%- elif execute -%}
        {%- set zones = graph.sources['source.clearing.run.run_settings'].config.meta.time_zones -%}
        {%- set through = var('clearing_through', '') | string -%}
        {%- if through and not 2000 <= through[:4] | int <= run_started_at.year + 10 -%}
            {{ exceptions.raise_compiler_error('The var clearing_through is ' ~ through ~ '; correct its year') }}
        {%- endif -%}
        {%- set clock = env_var('CLEARING_NOW', '') or run_started_at.isoformat() -%}
        {%- set zeros = listed_var('clearing_assume_zero', ['fees', 'margin', 'dividends', 'none']) or [] -%}
        {%- set expected = listed_var('clearing_expect', declared_inputs() | selectattr('config.meta.dated_by') | map(attribute='name') | list) -%}
        {%- set last_days = last_carried_days() if is_placed else {} -%}
        {%- for market in markets() %}
        {%- set end = local_time(through, zones[market]) %}
        select
            '{{ market }}' as market,
            add_days(cast(nullif('{{ last_days.get(market, "") }}', '') as date), 1) as first_day,
            cast(nullif('{{ end[:10] }}', '') as date) as through,
            cast(nullif('{{ end if ":" in through }}', '') as timestamp) as through_at,
            cast('{{ local_time(clock, zones[market]) }}' as timestamp) as clock,
            cast(nullif('{{ last_days.get(market, "") }}', '') as date) as published_through,
            cast(null as timestamp) as published_as_of,
            cast(nullif('{{ var("clearing_book", "") }}', '') as string) as book,
            {%- for figure in ('fees', 'margin', 'dividends') %}
            cast({% if figure in zeros %}'9999-12-31'{% else %}null{% endif %} as date) as zero_{{ figure }}_through,
            {%- endfor %}
            cast({% if expected is none %}null{% else %}'{{ expected | join(" ") }}'{% endif %} as string) as expected_inputs
        {{ 'union all' if not loop.last }}
        {%- endfor %}
    {%- endif -%}
{% endmacro %}


{# A var that is a list of names, or names with commas between them. None if it is not set. #}
{% macro listed_var(name, allowed) %}
    {%- set given = var(name, none) -%}
    {%- set names = given.replace(',', ' ').split() if given is string else given -%}
    {%- for each in names or [] if each not in allowed -%}
        {{ exceptions.raise_compiler_error('The var ' ~ name ~ ' has ' ~ each ~ '; choose from ' ~ allowed | join(', ')) }}
    {%- endfor -%}
    {{ return(names) }}
{% endmacro %}


{# An ISO day or moment as a market's clock shows it. One with no offset is local already. #}
{% macro local_time(text, zone) %}
    {%- if text -%}
        {%- set given = modules.datetime.datetime.fromisoformat(text) -%}
        {{- (given.astimezone(modules.pytz.timezone(zone)) if given.tzinfo else given).strftime('%Y-%m-%d %H:%M:%S') -}}
    {%- endif -%}
{% endmacro %}
