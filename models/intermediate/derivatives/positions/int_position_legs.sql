{{ config(materialized='view') }}

-- All that makes up a day's positions: the booked legs, and each side of a market trade.
-- Sides that are later than a day which is still open count only in its limits.
select *, false as is_overrun from {{ ref('int_booked_legs') }}
union all
select
    trading_day,
    traded_at as counts_from,
    buyer as account,
    contract,
    0 as carried_quantity,
    quantity,
    entry_value,
    morning_entry_value,
    buyer_vm as vm,
    buyer_funding as funding,
    buyer_premium as premium,
    buyer_exchange_fee as exchange_fee,
    buyer_clearing_fee as clearing_fee,
    is_by_day_fixing,
    is_by_evening_fixing,
    is_by_settlement_session,
    false as is_overrun
from {{ ref('int_trades') }}
union all
select
    trading_day,
    traded_at as counts_from,
    seller as account,
    contract,
    0 as carried_quantity,
    -quantity as quantity,
    entry_value,
    morning_entry_value,
    -buyer_vm as vm,
    -buyer_funding as funding,
    -buyer_premium as premium,
    seller_exchange_fee as exchange_fee,
    seller_clearing_fee as clearing_fee,
    is_by_day_fixing,
    is_by_evening_fixing,
    is_by_settlement_session,
    false as is_overrun
from {{ ref('int_trades') }}
union all
select
    trading_day, counts_from, account, contract, 0 as carried_quantity, quantity, entry_value,
    entry_value as morning_entry_value, 0 as vm, 0 as funding, 0 as premium, 0 as exchange_fee, 0 as clearing_fee,
    false as is_by_day_fixing, false as is_by_evening_fixing, false as is_by_settlement_session, true as is_overrun
from {{ ref('int_overrun_events') }}
where contract is not null
