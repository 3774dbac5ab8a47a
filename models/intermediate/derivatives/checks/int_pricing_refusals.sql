with unpriced_fees as (
    select
        trading_day,
        contract
    from {{ ref('int_trade_periods') }}
    where trades_without_fee > 0
    union
    select
        trading_day,
        contract
    from {{ ref('int_technical_trades') }}
    where clearing_fee is null
),

transferred as (
    select distinct
        trading_day,
        contract
    from {{ ref('int_position_transfers') }}
),

-- Only what is held or traded needs a price.
in_use as (
    select
        contracts.*,
        used.is_carried or transferred.contract is not null as is_carried,
        unpriced_fees.contract is not null as lacks_fee
    from {{ ref('int_open_interest') }} as used
    inner join {{ ref('int_contract_days') }} as contracts
        on used.trading_day = contracts.trading_day and used.contract = contracts.contract
    left join unpriced_fees on used.trading_day = unpriced_fees.trading_day and used.contract = unpriced_fees.contract
    left join transferred on used.trading_day = transferred.trading_day and used.contract = transferred.contract
),

missing_prices as (
    select
        trading_day,
        contract as instrument
    from in_use
    where is_cleared and mark_price is null and not is_expiry_day
    union
    select
        previous_trading_day as trading_day,
        contract as instrument
    from in_use
    where previous_price is null and (is_carried or kind = 'perpetual' and swap_rate is null and funding_minutes > 0)
),

missing_rates as (
    select
        trading_day,
        tick_currency,
        fixing
    from in_use
    where rate is null
    union
    -- Fees, and the option value of the opening state, use the previous day's tick value.
    select
        previous_trading_day as trading_day,
        tick_currency,
        '19:00' as fixing
    from in_use
    where
        previous_price is not null and previous_point_value is null
        and (lacks_fee and not is_option or is_carried and kind = 'premium_option')
)

select
    'published_prices' as input_name,
    'settlement_price' as column_name,
    concat(instrument, ' on ', trading_day) as row_key,
    cast(null as string) as bad_value,
    'a contract that is held or traded has no settlement price' as cause,
    'Add its price to published_prices, or deliver its closing quotes or volatility.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from missing_prices

union all

select
    'published_prices' as input_name,
    'settlement_price' as column_name,
    concat(case when is_option then underlying else contract end, ' on ', trading_day, ', for the expiry of ', contract) as row_key,
    cast(null as string) as bad_value,
    'an expiry has no price to be computed from' as cause,
    'Add the price to published_prices.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from in_use
where is_cleared and is_expiry_day and not expires

union all

select
    'indicative_rates' as input_name,
    'rate' as column_name,
    concat(tick_currency, ' on ', trading_day, ' at ', fixing) as row_key,
    cast(null as string) as bad_value,
    'a contract that is held or traded has no rate for its tick value' as cause,
    'Add the rate to indicative_rates.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from missing_rates

union all

select
    'published_prices' as input_name,
    'swap_rate' as column_name,
    concat(contract, ' on ', trading_day) as row_key,
    cast(null as string) as bad_value,
    'a perpetual has no swap rate, and none can be derived' as cause,
    'Publish the swap rate, or deliver k1_pct, k2_pct and the quotes of both the perpetual and its underlying.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from in_use
where is_cleared and kind = 'perpetual' and swap_rate is null and (previous_price is not null or funding_minutes = 0)

union all

select
    'published_prices' as input_name,
    'settlement_price' as column_name,
    concat(in_use.contract, ' on ', in_use.previous_trading_day) as row_key,
    cast(null as string) as bad_value,
    'the payment for a forced exit needs the previous settlement price' as cause,
    'Add the price to published_prices.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from in_use
where
    exists (
        select 1 from {{ ref('int_technical_trades') }} as trades
        where
            trades.trading_day = in_use.trading_day
            and trades.contract = in_use.contract
            and trades.exit_payment is null
    )

union all

select
    'contracts' as input_name,
    'expiry_date' as column_name,
    concat('contract ', contract) as row_key,
    cast(expiry_date as string) as bad_value,
    'the contract expires on a day with no clearing' as cause,
    'Correct the date, or list the day in calendar.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from in_use
where is_expiry_day and expiry_date <> trading_day

union all

select
    'contracts' as input_name,
    'contract' as column_name,
    concat(used.contract, ' on ', min(used.trading_day)) as row_key,
    cast(used.contract as string) as bad_value,
    'a position is opened, moved or held in a contract that is unknown or has expired' as cause,
    'Add the contract, or correct its expiry_date or the position.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_open_interest') }} as used
left join {{ ref('int_contract_days') }} as contracts
    on used.trading_day = contracts.trading_day and used.contract = contracts.contract
where contracts.contract is null
group by used.contract
