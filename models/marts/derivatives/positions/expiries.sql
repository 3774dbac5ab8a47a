select
    contracts.trading_day,
    contracts.contract,
    contracts.kind,
    contracts.is_deliverable,
    contracts.fixed_at as trading_stopped_at,
    contracts.closes_at as closed_at,
    coalesce(contracts.settlement_price, contracts.underlying_price) as final_price,
    days.next_settlement_day as settle_day,
    exists(
        select 1 from {{ ref('futures_deliveries') }} as deliveries
        where deliveries.trading_day = contracts.trading_day and deliveries.contract = contracts.contract
    ) as needs_delivery
from {{ ref('int_contract_days') }} as contracts
inner join {{ ref('int_days') }} as days on contracts.trading_day = days.trading_day
where contracts.is_cleared and contracts.expires
