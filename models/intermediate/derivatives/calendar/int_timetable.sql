-- The session times and parameters side by side, with a new row from each date on which one of them changes.
with changes as (
    select valid_from from {{ ref('stg_session_times') }}
    union
    select valid_from from {{ ref('stg_parameters') }}
),

session_times as (
    select
        changes.valid_from,
        given.event,
        given.time
    from changes
    inner join {{ effective(ref('stg_session_times'), ['event']) }} as given
        on in_force(given.valid_from, given.valid_to, changes.valid_from)
),

parameters as (
    select
        changes.valid_from,
        given.parameter,
        given.value
    from changes
    inner join {{ effective(ref('stg_parameters'), ['parameter']) }} as given
        on in_force(given.valid_from, given.valid_to, changes.valid_from)
),

clock_times as (
    select
        valid_from,
        max(case when event = 'pool_handover' then time end) as pool_handover,
        max(case when event = 'trading_start' then time end) as trading_start,
        max(case when event = 'funding_start' then time end) as funding_start,
        max(case when event = 'day_fixing' then time end) as day_fixing,
        max(case when event = 'equity_slices_start' then time end) as equity_slices_start,
        max(case when event = 'slices_start' then time end) as slices_start,
        max(case when event = 'funding_end' then time end) as funding_end,
        max(case when event = 'evening_fixing' then time end) as evening_fixing,
        max(case when event = 'settlement_session' then time end) as settlement_session,
        max(case when event = 'mtm_session' then time end) as mtm_session,
        max(case when event = 'margin_call_deadline' then time end) as margin_call_time,
        max(case when event = 'close_out_cutoff' then time end) as close_out_cutoff
    from session_times
    group by valid_from
),

numbers as (
    select
        valid_from as changed_on,
        cast(max(case when parameter = 'slice_count' then value end) as bigint) as slice_count,
        cast(max(case when parameter = 'slice_step_seconds' then value end) as bigint) as slice_step_seconds,
        cast(max(case when parameter = 'funding_step_seconds' then value end) as bigint) as funding_step_seconds,
        cast(max(case when parameter = 'days_in_year' then value end) as bigint) as days_in_year,
        cast(max(case when parameter = 'margin_call_days' then value end) as bigint) as margin_call_days,
        cast(max(case when parameter = 'report_delay_minutes' then value end) as bigint) as report_delay_minutes,
        cast(max(case when parameter = 'far_ahead_days' then value end) as bigint) as far_ahead_days,
        cast(max(case when parameter = 'stale_margin_days' then value end) as bigint) as stale_margin_days,
        cast(max(case when parameter = 'largest_position' then value end) as bigint) as largest_position,
        max(case when parameter = 'minimum_clearing_fee' then value end) as minimum_clearing_fee,
        max(case when parameter = 'perpetual_exercise_pct' then value end) as perpetual_exercise_pct,
        max(case when parameter = 'forced_exit_pct' then value end) as forced_exit_pct,
        max(case when parameter = 'exit_value_gap_pct' then value end) as exit_value_gap_pct,
        max(case when parameter = 'npr2_margin_pct' then value end) as npr2_margin_pct
    from parameters
    group by valid_from
)

select
    clock_times.*,
    numbers.*,
    lead(clock_times.valid_from) over (order by clock_times.valid_from) as valid_to
from clock_times
inner join numbers on clock_times.valid_from = numbers.changed_on
