{% set events = [
    'first_start', 'first_cut_off', 'first_t0_end', 'first_end',
    'second_start', 'second_cut_off', 'second_end', 'withdrawals_start', 'withdrawals_end'
] %}

with days as (
    select
        trading_day,
        day_number,
        min(calendar_date) as first_date
    from {{ ref('int_kase_calendar') }}
    where trading_day is not null
    group by trading_day, day_number
),

moments as (
    select
        days.trading_day,
        days.day_number,
        {% for event in events -%}
            max(case when times.event = '{{ event }}' then moment(days.trading_day, times.time) end)
                as {{ event }},
        {% endfor -%}
        cast(days.first_date as timestamp) as opens_at
    from days
    inner join {{ effective(ref('stg_kase_session_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, days.trading_day)
    group by days.trading_day, days.day_number, days.first_date
)

select
    *,
    cast(add_days(trading_day, 1) as timestamp) as closes_at,
    lead(trading_day) over (order by trading_day) as next_day,
    lead(first_end) over (order by trading_day) as next_first_end
from moments
