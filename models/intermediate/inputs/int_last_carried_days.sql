-- Each market's window starts after its last published day that no change reaches. Without such a day it has no row.
{{ config(enabled=checks_inputs()) }}

with now as (
    select * from {{ ref('int_input_digests') }}
),

earlier as (
    select * from {{ published_digests() }} as digests
),

changed as (
    select
        market, input_name, coalesce(dated, date '1900-01-01') as dated, subject, reaches_back_days,
        max(first_used_on) as first_used_on
    from (
        select *, 1 as side from now
        union all
        select *, -1 as side from earlier
    ) as both_sides
    where row_count > 0 or input_name in ('project', 'unfinished')
    group by market, input_name, dated, subject, reaches_back_days, row_count, digest
    having sum(side) <> 0
),

reached as (
    -- A new contract or account of a list that was there changes nothing before another input names it.
    select
        changed.market,
        case
            when
                changed.subject is null
                or exists (
                    select 1 from earlier
                    where earlier.input_name = changed.input_name and earlier.subject = changed.subject
                )
                or changed.input_name not in (
                    select earlier.input_name from earlier
                    where earlier.row_count > 0
                )
                then add_days(changed.dated, -changed.reaches_back_days)
            when changed.first_used_on is not null then greatest(changed.dated, changed.first_used_on)
        end as first_day
    from changed
    union all
    -- An end that is named takes back the days after it.
    select market, through as first_day from ({{ run_settings(is_placed=false) }}) as asked
    {% if 'derivatives' in markets() %}
        union all
        -- Past the known calendar, a price decides whether a day trades, and so reaches back as a calendar row does.
        select changed.market, add_days(changed.dated, -31) as first_day
        from changed
        inner join {{ as_published('calendar') }} as calendar on changed.dated = calendar.date
        where
            changed.input_name = 'published_prices'
            and calendar.is_assumed
            and (calendar.status <> 'trading' or iso_weekday(calendar.date) > 5)
        union all
        -- The first meeting with the rest of the market decides the kind of book on every day.
        select 'derivatives' as market, date '1900-01-01' as first_day
        from {{ as_published('clearing_sessions') }} as sessions
        having
            '{{ var("clearing_book", "") }}' = '' and coalesce(
                min(sessions.first_market_day) >= (
                    select min(changed.dated) from changed
                    where changed.input_name in ('trades', 'position_transfers')
                ),
                -- An empty side on a day that was cleared as it stands was only one half of a trade, or cancelled.
                min(sessions.first_market_day) is null and (
                    select max(now.dated) from now
                    where now.meets_the_market and now.input_name in ('trades', 'position_transfers')
                ) >= least((select min(changed.dated) from changed), add_days(max(sessions.trading_day), 1))
            )
    {% endif %}
),

first_days as (
    select market, min(first_day) as first_day from reached
    group by market
)

select
    days.market,
    max(days.trading_day) as last_carried_day
from {{ as_published('cleared_days') }} as days
left join first_days on replace(days.market, 'ofz', 'derivatives') = first_days.market
where {{ may_carry() }} and coalesce(days.trading_day < first_days.first_day, true)
group by days.market
