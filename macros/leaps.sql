{#
    A market that closes with its latest row would take a mistyped year for years of quiet days, and a published day is
    never taken back. So the window stops before a leap, and the rows that follow one are refused unless the run is told
    to clear through them. `rows` has input_name, column_name, row_key, dated_on, source_file and source_line.
#}

{# The last date before the first leap that is not yet published; null if there is none. #}
{% macro day_before_leap(rows, market) -%}
    {%- set published = '(select max(published_through) from ' ~ ref('int_run') ~ " where market = '" ~ market ~ "')"  -%}
    (select min(previous_date) from ({{ leaps(rows, published) }}) as leaps)
{%- endmacro %}


{% macro leap_refusals(rows, market) %}
    {%- set last_day = "(select max(last_day) from " ~ ref('int_' ~ market ~ '_window') ~ ')' %}
    select
        dated.input_name,
        dated.column_name,
        dated.row_key,
        {{ as_text('dated.dated_on') }} as bad_value,
        {{ sentence(
            'the date is {' ~ days_between('leaps.previous_date', 'leaps.dated_on') ~ '} days after'
            ~ ' {leaps.previous_date}, with nothing in between'
        ) }} as cause,
        'Check the year of both. If the pause is real, name the last day to clear with --through.' as remedy,
        dated.source_file,
        dated.source_line
    from {{ rows }} as dated
    inner join ({{ leaps(rows, last_day) }}) as leaps on dated.dated_on = leaps.dated_on
{% endmacro %}


{# The dates after `start` that come most of a year after the one before. A null `start` takes them all. #}
{% macro leaps(rows, start) %}
    select dated_on, previous_date
    from (
        select dated_on, lag(dated_on) over (order by dated_on) as previous_date
        from (
            select dated_on from {{ rows }} where dated_on > coalesce({{ start }}, date '0001-01-01')
            union
            select {{ start }} as dated_on
        ) as dates
        where dated_on is not null
    ) as steps
    where {{ days_between('previous_date', 'dated_on') }} > 300
{% endmacro %}
