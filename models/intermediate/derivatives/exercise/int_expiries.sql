{{ config(materialized='ephemeral') }}

select
    expiring.trading_day,
    expiring.contract,
    expiring.kind,
    expiring.is_deliverable,
    expiring.trading_stops_at as trading_stopped_at,
    expiring.closes_at as closed_at,
    coalesce(expiring.settlement_price, expiring.underlying_price) as final_price,
    days.next_settlement_day as settle_day,
    exists(
        select 1 from {{ ref('int_technical_trades') }} as trades
        where
            trades.trading_day = expiring.trading_day and trades.contract = expiring.contract
            and trades.reason = 'delivery' and trades.account <> 'MARKET'
    ) as needs_delivery
from {{ ref('int_contract_days') }} as expiring
inner join {{ ref('int_days') }} as days on expiring.trading_day = days.trading_day
where expiring.expires and (days.is_cleared or days.as_of is not null)
