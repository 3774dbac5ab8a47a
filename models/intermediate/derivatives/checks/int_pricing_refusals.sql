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

select {{ refusal(
    "'published_prices'", "'settlement_price'", sentence('{instrument} on {trading_day}'), 'null',
    'a contract that is held or traded has no settlement price',
    'Add its price to published_prices, or deliver its closing quotes or volatility.'
) }}
from missing_prices

union all

select {{ refusal(
    "'published_prices'", "'settlement_price'",
    sentence('{case when is_option then underlying else contract end} on {trading_day}, for the expiry of {contract}'),
    'null', 'an expiry has no price to be computed from', 'Add the price to published_prices.'
) }}
from in_use
where is_cleared and is_expiry_day and not expires

union all

select {{ refusal(
    "'indicative_rates'", "'rate'", sentence('{tick_currency} on {trading_day} at {fixing}'), 'null',
    'a contract that is held or traded has no rate for its tick value', 'Add the rate to indicative_rates.'
) }}
from missing_rates

union all

select {{ refusal(
    "'published_prices'", "'swap_rate'", sentence('{contract} on {trading_day}'), 'null',
    'a perpetual has no swap rate, and none can be derived',
    'Publish the swap rate, or deliver k1_pct, k2_pct and the quotes of both the perpetual and its underlying.'
) }}
from in_use
where is_cleared and kind = 'perpetual' and swap_rate is null and (previous_price is not null or funding_minutes = 0)

union all

select {{ refusal(
    "'published_prices'", "'settlement_price'", sentence('{in_use.contract} on {in_use.previous_trading_day}'), 'null',
    'the payment for a forced exit needs the previous settlement price', 'Add the price to published_prices.'
) }}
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

select {{ refusal(
    "'contracts'", "'expiry_date'", sentence('contract {contract}'), 'expiry_date',
    'the contract expires on a day with no clearing', 'Correct the date, or list the day in calendar.'
) }}
from in_use
where is_expiry_day and expiry_date <> trading_day

union all

select {{ refusal(
    "'contracts'", "'contract'", sentence('{used.contract} on {min(used.trading_day)}'), 'used.contract',
    'a position is opened, moved or held in a contract that is unknown or has expired',
    'Add the contract, or correct its expiry_date or the position.'
) }}
from {{ ref('int_open_interest') }} as used
left join {{ ref('int_contract_days') }} as contracts
    on used.trading_day = contracts.trading_day and used.contract = contracts.contract
where contracts.contract is null
group by used.contract
