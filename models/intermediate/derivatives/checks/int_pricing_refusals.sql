{{ config(materialized='ephemeral') }}

-- Prices, rates and swap rates that a held or traded contract lacks. The open day waits for its own instead.
with transferred as (
    select distinct trading_day, contract from {{ ref('int_position_transfers') }}
),

in_use as (
    select
        contracts.*,
        used.is_carried or transferred.contract is not null as is_carried,
        used.lacks_fee,
        used.lacks_exit_payment
    from {{ ref('int_open_interest') }} as used
    inner join {{ ref('int_contract_days') }} as contracts
        on used.trading_day = contracts.trading_day and used.contract = contracts.contract
    left join transferred on used.trading_day = transferred.trading_day and used.contract = transferred.contract
),

missing_prices as (
    select trading_day, contract
    from in_use
    where is_cleared and mark_price is null and not is_expiry_day
    union
    select previous_trading_day as trading_day, contract
    from in_use
    where
        previous_price is null
        and (is_carried or kind = 'perpetual' and swap_rate is null and funding_minutes > 0 and as_of is null)
    union
    -- What is carried into a day was marked to a real price.
    select previous_trading_day as trading_day, contract
    from in_use
    where starts_at_initial_price and is_carried
),

priced_days as (
    select dated as trading_day from {{ ref('int_data_dates') }}
    where has_prices
    union
    select trading_day from {{ carried('clearing_sessions') }}
),

missing_rates as (
    select trading_day, tick_currency, fixing
    from in_use
    where rate is null and as_of is null
    union
    -- The limits of the open day make do with the last rate, but not with none.
    select previous_trading_day as trading_day, tick_currency, '19:00' as fixing
    from in_use
    where rate is null and as_of is not null
    union
    -- Fees, and the option value of the opening state, use the previous day's tick value.
    select previous_trading_day as trading_day, tick_currency, '19:00' as fixing
    from in_use
    where
        previous_price is not null and previous_point_value is null
        and (lacks_fee and not is_option or is_carried and kind = 'premium_option')
)

select
    'published_prices' as input_name, 'settlement_price' as column_name,
    concat(missing_prices.contract, ' on ', missing_prices.trading_day) as row_key,
    cast(null as string) as bad_value,
    case
        when priced_days.trading_day is not null then 'a contract that is held or traded has no settlement price'
        else 'there is no settlement price for the whole day, so the calendar may be wrong to have it trade'
    end as cause,
    case
        when priced_days.trading_day is not null
            then 'Add its price to published_prices, or deliver its closing quotes or volatility.'
        else 'If the exchange did not clear that day, list it in calendar as closed. If it did, deliver its prices.'
    end as remedy,
    cast(null as string) as source_file, cast(null as bigint) as source_line
from missing_prices
left join priced_days on missing_prices.trading_day = priced_days.trading_day

union all

select
    'published_prices' as input_name, 'settlement_price' as column_name,
    concat(
        case when is_option then underlying else contract end, ' on ', trading_day, ', for the expiry of ', contract
    ) as row_key,
    null as bad_value,
    'an expiry has no price to be computed from' as cause,
    'Add the price to published_prices.' as remedy,
    null as source_file, null as source_line
from in_use
where is_cleared and is_expiry_day and not expires

union all

select
    'indicative_rates' as input_name, 'rate' as column_name,
    concat(tick_currency, ' on ', trading_day, ' at ', fixing) as row_key,
    null as bad_value,
    'a contract that is held or traded has no rate for its tick value' as cause,
    'Add the rate to indicative_rates.' as remedy,
    null as source_file, null as source_line
from missing_rates

union all

select
    'published_prices' as input_name, 'swap_rate' as column_name,
    concat(contract, ' on ', trading_day) as row_key,
    null as bad_value,
    'a perpetual has no swap rate, and none can be derived' as cause,
    'Publish the swap rate, or deliver k1_pct, k2_pct and the quotes of both the perpetual and its underlying.'
        as remedy,
    null as source_file, null as source_line
from in_use
where is_cleared and kind = 'perpetual' and swap_rate is null and (previous_price is not null or funding_minutes = 0)

union all

select
    'published_prices' as input_name, 'settlement_price' as column_name,
    concat(contract, ' on ', previous_trading_day) as row_key,
    null as bad_value,
    'the payment for a forced exit needs the previous settlement price' as cause,
    'Add the price to published_prices or, on its first day, initial_price to contracts.' as remedy,
    null as source_file, null as source_line
from in_use
where lacks_exit_payment
