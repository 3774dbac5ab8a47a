select
    trades.trading_day,
    trades.account,
    trades.contract,
    contracts.underlying,
    -trades.quantity as contracts,
    round_price(exact_product(-trades.quantity, contracts.lot)) as units,
    cast(quotient(trades.entry_value, contracts.lot) as decimal(18, 8)) as unit_price,
    times(trades.quantity, trades.entry_value) as amount
from {{ ref('technical_trades') }} as trades
inner join {{ ref('int_contract_days') }} as contracts
    on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
where trades.reason = 'delivery'
