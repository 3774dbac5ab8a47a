with days as (
    select * from {{ ref('int_days') }}
    where takes_events
),

running_days as (
    select * from days
    where is_cleared or as_of is not null
),

moments as (
    select trading_day, day_fixing_at as moment from running_days
    union
    select trading_day, evening_fixing_at as moment from running_days
    union
    select trading_day, settlement_session_at as moment from running_days
    union
    select trading_day, coalesce(as_of, mtm_session_at) as moment from running_days
    union
    select calendar.trading_day, requests.moment
    from {{ ref('stg_limit_requests') }} as requests
    inner join {{ ref('int_calendar') }} as calendar on cast(requests.moment as date) = calendar.calendar_date
),

-- The mark-to-market session takes in whatever is stamped later that day, up to midnight.
cutoffs as (
    select
        moments.trading_day,
        moments.moment,
        days.is_cleared and moments.moment >= days.mtm_session_at as is_close,
        case
            when moments.moment >= days.mtm_session_at then cast(add_days(days.trading_day, 1) as timestamp)
            else moments.moment
        end as cutoff,
        case
            when moments.moment >= coalesce(days.as_of, days.mtm_session_at) then 'end'
            when moments.moment = days.settlement_session_at then 'settlement_session'
            when moments.moment = days.evening_fixing_at then 'evening_fixing'
            when moments.moment = days.day_fixing_at then 'day_fixing'
        end as standard_moment
    from moments
    inner join days on moments.trading_day = days.trading_day
    where days.as_of is null or moments.moment <= days.as_of
    union all
    select trading_day, overrun_to as moment, false as is_close, overrun_to as cutoff, null as standard_moment
    from days
    where overrun_to is not null
)

select
    *,
    lag(cutoff) over (partition by trading_day order by moment) as previous_cutoff
from cutoffs
