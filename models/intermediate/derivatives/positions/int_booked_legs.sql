-- What the clearing house itself puts in a day's positions: what is carried in, and the technical trades.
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
),

legs as (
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
    left join carried_prices as prices
        on carried.trading_day = prices.trading_day and carried.contract = prices.contract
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
)

select
    legs.*,
    legs.counts_from <= days.day_fixing_at as is_by_day_fixing,
    legs.counts_from <= days.evening_fixing_at as is_by_evening_fixing,
    legs.counts_from <= days.settlement_session_at as is_by_settlement_session
from legs
inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
