with days as (
    select * from {{ ref('int_days') }}
    where takes_events
),

moments as (
    {% for event in ['day_fixing', 'evening_fixing', 'settlement_session', 'mtm_session'] %}
        select
            trading_day,
            {{ event }}_at as moment
        from days
        where is_cleared
        union
    {% endfor %}
    select
        days.trading_day,
        requests.moment
    from {{ ref('stg_limit_requests') }} as requests
    inner join {{ ref('int_calendar') }} as calendar on cast(requests.moment as date) = calendar.calendar_date
    inner join days on calendar.trading_day = days.trading_day
),

-- The mark-to-market session takes in whatever is stamped later that day.
cutoffs as (
    select
        moments.*,
        case
            when moments.moment >= days.mtm_session_at then timestamp '9999-12-31 00:00:00' else moments.moment
        end as cutoff,
        case
            when moments.moment >= days.mtm_session_at then 'mtm_session'
            when moments.moment = days.settlement_session_at then 'settlement_session'
            when moments.moment = days.evening_fixing_at then 'evening_fixing'
            when moments.moment = days.day_fixing_at then 'day_fixing'
        end as standard_moment
    from moments
    inner join days on moments.trading_day = days.trading_day
)

select
    *,
    lag(cutoff, 1, timestamp '1900-01-01 00:00:00') over (partition by trading_day order by moment) as previous_cutoff
from cutoffs
