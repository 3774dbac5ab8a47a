select
    days.trading_day,
    rules.rule,
    rules.item,
    rules.kind,
    rules.instrument_groups,
    rules.modes,
    moment(days.trading_day, rules.starts_at) as starts_at,
    moment(days.trading_day, rules.ends_at) as ends_at,
    moment(days.trading_day, rules.requested_after) as requested_after,
    moment(days.trading_day, rules.requested_by) as requested_by
from {{ ref('int_fx_run_days') }} as days
inner join {{ effective(ref('stg_fx_timetable'), ['rule']) }} as rules
    on in_force(rules.valid_from, rules.valid_to, days.trading_day)
where rules.status is null and (rules.kind <> 'long_pause' or days.has_long_pause)
