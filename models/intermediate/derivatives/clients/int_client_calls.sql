-- An account is short while its NPR1 is below zero. It is notified, or closed out if NPR2 is below zero too.
-- Both ratios are net of the commission due at the previous close.
-- A close-out is due by the end of the trading day on which NPR2 first fell below zero, if that was before the cut-off;
-- otherwise by the next trading day's cut-off.
with moments as (
    select moment, row_number() over (order by moment) as place from {{ ref('int_limit_moments') }}
),

-- A run goes on from before the window only if it reached the last moment kept there.
last_kept as (
    select greatest(max(days.mtm_session_at), max(requests.moment)) as moment
    from {{ ref('int_days') }} as days
    left join {{ ref('stg_limit_requests') }} as requests on days.trading_day = cast(requests.moment as date)
    where days.day_role = 'opening'
),

short as (
    select
        limits.trading_day, limits.moment, limits.account,
        money(limits.npr1 - limits.commission_due) as npr1, money(limits.npr2 - limits.commission_due) as npr2,
        moments.place, limits.moment as short_at,
        case when limits.npr2 < limits.commission_due then limits.moment end as close_out_at
    from {{ ref('int_account_limits') }} as limits
    inner join moments on limits.moment = moments.moment
    where limits.npr1 < limits.commission_due
    union all
    select
        earlier.trading_day, earlier.moment, earlier.account, earlier.npr1, earlier.npr2, 0 as place,
        earlier.since as short_at, earlier.close_out_since as close_out_at
    from {{ carried('client_calls') }} as earlier
    inner join last_kept on earlier.moment = last_kept.moment
),

-- Within an unbroken run, a row's place among all moments and its place among the account's rows rise together.
runs as (
    select
        *,
        place - row_number() over (partition by account order by place) as run
    from short
),

dated as (
    select
        *,
        min(short_at) over (partition by account, run order by place) as since,
        min(close_out_at) over (partition by account, run order by place) as close_out_since
    from runs
),

cutoffs as (
    select
        calendar.calendar_date,
        moment(calendar.trading_day, timetable.close_out_cutoff) as cutoff_at,
        moment(calendar.trading_day, timetable.mtm_session) as ends_at
    from {{ ref('int_calendar') }} as calendar
    inner join {{ ref('int_timetable') }} as timetable
        on in_force(timetable.valid_from, timetable.valid_to, calendar.trading_day)
)

select
    dated.trading_day,
    dated.moment,
    dated.account,
    dated.npr1,
    dated.npr2,
    case when dated.npr2 < 0 then 'close_out' else 'notify' end as action,
    -dated.npr1 as to_deposit,
    dated.since,
    dated.close_out_since,
    case
        when dated.npr2 >= 0 then null
        when dated.close_out_since < that_day.cutoff_at then that_day.ends_at
        else next_day.cutoff_at
    end as close_by
from dated
left join cutoffs as that_day on cast(dated.close_out_since as date) = that_day.calendar_date
left join cutoffs as next_day on add_days(that_day.calendar_date, 1) = next_day.calendar_date
where dated.place > 0
