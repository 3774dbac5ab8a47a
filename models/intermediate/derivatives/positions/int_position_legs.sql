{{ config(materialized='view') }}

with previous_prices as (
    select
        prices.*,
        contracts.kind
    from {{ ref('int_price_values') }} as prices
    inner join {{ ref('int_contract_days') }} as contracts
        on prices.trading_day = contracts.trading_day and prices.contract = contracts.contract
    where prices.is_previous_price
)

select
    carried.trading_day,
    timestamp '1900-01-02 00:00:00' as counts_from,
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
from {{ ref('int_carried_positions') }} as carried
left join previous_prices as prices on carried.trading_day = prices.trading_day and carried.contract = prices.contract
{% for side, sign in [('buyer', '+'), ('seller', '-')] %}
    union all
    select
        trading_day,
        traded_at as counts_from,
        {{ side }} as account,
        contract,
        0 as carried_quantity,
        {{ sign }}quantity as quantity,
        entry_value,
        morning_entry_value,
        {{ sign }}buyer_vm as vm,
        {{ sign }}buyer_funding as funding,
        {{ sign }}buyer_premium as premium,
        {{ side }}_exchange_fee as exchange_fee,
        {{ side }}_clearing_fee as clearing_fee
    from {{ ref('int_trades') }}
{% endfor %}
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
