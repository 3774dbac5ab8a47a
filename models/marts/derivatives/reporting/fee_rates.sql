select
    days.trading_day,
    tariffs.asset_class,
    tariffs.taker_exchange_pct,
    tariffs.taker_clearing_pct,
    tariffs.negotiated_exchange_pct,
    tariffs.negotiated_clearing_pct,
    tariffs.exercise_pct,
    cast(days.perpetual_exercise_pct as decimal(12, 6)) as perpetual_exercise_pct,
    cast(days.forced_exit_pct as decimal(12, 6)) as forced_exit_pct,
    money(days.minimum_clearing_fee) as minimum_clearing_fee
from {{ ref('int_days') }} as days
inner join {{ effective(ref('stg_fee_tariffs'), ['asset_class']) }} as tariffs
    on in_force(tariffs.valid_from, tariffs.valid_to, days.trading_day)
where days.is_cleared
