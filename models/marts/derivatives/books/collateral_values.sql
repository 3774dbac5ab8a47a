select
    trading_day,
    account,
    asset,
    market_value,
    haircut_pct,
    value
from {{ ref('int_collateral') }}
where is_cleared and market_value <> 0
