select
    contracts.trading_day as date,
    contracts.contract,
    contracts.expiry_date as execution,
    coalesce(activity.volume, 0) as volume,
    coalesce(activity.trades, 0) as trades,
    coalesce(activity.open_positions, 0) as interest,
    contracts.tick_value as tick_price,
    contracts.tick_size as tick,
    contracts.underlying as fut_contr,
    contracts.strike,
    upper(left(contracts.option_type, 1)) as put,
    upper(left(contracts.exercise_style, 1)) as evrop,
    contracts.volatility_pct as volat,
    contracts.settlement_price as theorprice,
    coalesce(contracts.initial_margin, nullif(margins.short_margin, 0)) as deposit,
    case when contracts.expiry_date = contracts.trading_day then contracts.underlying_price end as execution_price
from {{ ref('contract_days') }} as contracts
left join {{ ref('contract_activity') }} as activity
    on contracts.trading_day = activity.trading_day and contracts.contract = activity.contract
left join {{ ref('contract_margins') }} as margins
    on contracts.trading_day = margins.trading_day and contracts.contract = margins.contract
where contracts.kind in ('margined_option', 'premium_option')
