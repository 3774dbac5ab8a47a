select
    contracts.trading_day as date,
    contracts.contract,
    contracts.expiry_date as execution,
    coalesce(activity.volume, 0) as volume,
    activity.low_price as low,
    activity.high_price as high,
    activity.open_price as open,
    activity.close_price as close,
    contracts.settlement_price as settl,
    coalesce(activity.trades, 0) as trades,
    coalesce(activity.open_positions, 0) as interest,
    contracts.tick_value as tick_price,
    contracts.tick_size as tick,
    contracts.lot as lot_volume,
    coalesce(contracts.initial_margin, nullif(margins.short_margin, 0)) as deposit,
    case when contracts.kind = 'perpetual' then contracts.swap_rate end as swap_rate
from {{ ref('contract_days') }} as contracts
left join {{ ref('contract_activity') }} as activity
    on contracts.trading_day = activity.trading_day and contracts.contract = activity.contract
left join {{ ref('contract_margins') }} as margins
    on contracts.trading_day = margins.trading_day and contracts.contract = margins.contract
where contracts.kind in ('future', 'perpetual')
