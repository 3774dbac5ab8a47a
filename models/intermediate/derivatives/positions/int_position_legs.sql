{{ config(materialized='view') }}

-- All that makes up a day's positions: what is carried in, each side of a market trade, and the technical trades.
with carried as (
    select
        days.trading_day,
        opening.account,
        opening.contract,
        opening.quantity
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    inner join {{ ref('int_days') }} as days on book_start.first_day = days.trading_day
    union all
    select trading_day, account, contract, quantity from {{ ref('int_rolled_positions') }}
),

carried_prices as (
    select
        earned.*,
        contracts.kind
    from {{ ref('int_contract_days') }} as contracts
    inner join {{ ref('int_variation_margin') }} as earned
        on
            contracts.trading_day = earned.trading_day
            and contracts.contract = earned.contract
            and contracts.carried_price = earned.entry_price
),

previous_closes as (
    select
        trading_day,
        moment(previous_trading_day, mtm_session_time) as closed_at
    from {{ ref('int_days') }}
)

select
    carried.trading_day,
    previous_closes.closed_at as counts_from,
    carried.account,
    carried.contract,
    carried.quantity as carried_quantity,
    carried.quantity,
    -- A carried premium option was paid for on an earlier day.
    case when prices.kind = 'premium_option' then 0 else prices.entry_value end as entry_value,
    case when prices.kind = 'premium_option' then 0 else prices.morning_entry_value end as morning_entry_value,
    times(carried.quantity, prices.vm) as vm,
    times(carried.quantity, prices.funding) as funding,
    0 as premium,
    0 as exchange_fee,
    0 as clearing_fee
from carried
inner join previous_closes on carried.trading_day = previous_closes.trading_day
left join carried_prices as prices on carried.trading_day = prices.trading_day and carried.contract = prices.contract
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
    buyer_clearing_fee as clearing_fee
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
    seller_clearing_fee as clearing_fee
from {{ ref('int_trades') }}
union all
select
    trading_day,
    booked_at as counts_from,
    account,
    contract,
    0 as carried_quantity,
    quantity,
    entry_value,
    morning_entry_value,
    vm,
    funding,
    premium,
    exchange_fee,
    clearing_fee
from {{ ref('int_technical_trades') }}
