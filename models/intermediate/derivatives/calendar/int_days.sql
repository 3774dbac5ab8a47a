{%- set times = [
    'trading_start', 'day_fixing', 'evening_fixing', 'slices_start', 'equity_slices_start', 'funding_start',
    'funding_end', 'settlement_session', 'mtm_session', 'pool_handover',
] -%}
{%- set counts = ['slice_count', 'slice_step_seconds', 'funding_step_seconds', 'days_in_year', 'margin_call_days'] -%}
{%- set numbers = ['minimum_clearing_fee', 'perpetual_exercise_pct', 'forced_exit_pct', 'npr2_margin_pct'] -%}

with calendar as (
    select * from {{ ref('int_calendar') }}
),

priced_dates as (
    select trading_day as priced_on from {{ ref('stg_published_prices') }}
    union
    select cast(quoted_at as date) as priced_on from {{ ref('stg_quotes') }}
),

requested_days as (
    select distinct calendar.trading_day
    from {{ ref('stg_limit_requests') }} as requests
    inner join calendar on cast(requests.moment as date) = calendar.calendar_date
),

roles as (
    select
        calendar.trading_day,
        case
            when calendar.trading_day = book_start.opening_day then 'opening'
            when calendar.trading_day between book_start.first_day and run_window.last_day then 'cleared'
            when
                calendar.trading_day < book_start.opening_day
                and not book_start.is_resumed
                and priced_dates.priced_on is not null then 'history'
            when
                calendar.trading_day >= book_start.first_day
                and calendar.previous_trading_day <= greatest(run_window.last_day, book_start.opening_day)
                and requested_days.trading_day is not null then 'open'
        end as day_role
    from calendar
    cross join {{ ref('int_start') }} as book_start
    cross join {{ ref('int_derivatives_window') }} as run_window
    left join priced_dates on calendar.calendar_date = priced_dates.priced_on
    left join requested_days on calendar.calendar_date = requested_days.trading_day
    where calendar.status = 'trading'
),

settings as (
    select
        roles.trading_day,
        roles.day_role,
        {% for event in times %}
            max(case
                when times.event = '{{ event }}' then moment(roles.trading_day, times.time)
            end) as {{ event }}_at,
        {% endfor %}
        {% for name in counts %}
            cast(max(case when numbers.parameter = '{{ name }}' then numbers.value end) as bigint) as {{ name }},
        {% endfor %}
        {% for name in numbers %}
            max(case when numbers.parameter = '{{ name }}' then numbers.value end) as {{ name }},
        {% endfor %}
        max(case when times.event = 'margin_call_deadline' then times.time end) as margin_call_time
    from roles
    inner join {{ effective(ref('stg_session_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, roles.trading_day)
    inner join {{ effective(ref('stg_parameters'), ['parameter']) }} as numbers
        on in_force(numbers.valid_from, numbers.valid_to, roles.trading_day)
    where roles.day_role is not null
    group by roles.trading_day, roles.day_role
)

select
    settings.*,
    settings.day_role = 'cleared' as is_cleared,
    cast(null as timestamp) as as_of,
    settings.day_role = 'cleared' as is_past_settlement,
    settings.day_role in ('cleared', 'open') as takes_events,
    calendar.previous_trading_day,
    calendar.next_settlement_day,
    calendar.is_settlement_day,
    calendar.is_assumed,
    calendar.trading_day_number
from settings
inner join calendar on settings.trading_day = calendar.calendar_date
