{{ config(materialized='ephemeral') }}

-- Prices, terms, fees and margin rates that were assumed or are in doubt. On the open day, only those of an expiry.
with contracts as (
    select
        contracts.*,
        used.contract is not null as is_used,
        not used.is_carried
        or contracts.trading_day = book_start.first_day and not book_start.is_resumed as is_taken_up,
        used.is_held,
        days.stale_margin_days
    from {{ ref('int_contract_days') }} as contracts
    cross join {{ ref('int_start') }} as book_start
    left join {{ ref('int_open_interest') }} as used
        on contracts.trading_day = used.trading_day and contracts.contract = used.contract
    inner join {{ ref('int_days') }} as days on contracts.trading_day = days.trading_day
    where contracts.is_listed and (contracts.is_cleared or contracts.expires)
)

select
    trading_day, 'price_differs' as kind,
    cast(null as string) as account, contract as instrument, cast(null as string) as reference, 0 as amount,
    concat('The published price is ', settlement_price, ', but the quotes give ', derived_price, '.') as message
from contracts
where price_source = 'published' and derived_price <> settlement_price and not is_expiry_day

union all

select
    trading_day, 'fallback_price' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat(
        'The contract is illiquid, so the price ', settlement_price, ' is assumed from the earlier ',
        last_liquid_price, '.'
    ) as message
from contracts
where price_source = 'fallback'

union all

select
    trading_day, 'execution_price_derived' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat(
        'No execution price is published, so the contract expires at ', settlement_price, ', from quotes.'
    ) as message
from contracts
where is_expiry_day and price_source <> 'published' and not is_deliverable

union all

select
    trading_day, 'expiry_time_assumed' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat(
        'The time of expiry is not established, so ', fixing, ' is taken from the fixing of the price. ',
        'To fix it, give expiry_time in assets or contracts.'
    ) as message
from contracts
where is_used and expires and expiry_time = 'unknown' and not is_deliverable and kind <> 'margined_option'

union all

select
    trading_day, 'swap_rate_derived' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat(
        'The swap rate ', swap_rate, ' is from quotes, but the exchange takes it from the trades and the ',
        'rate of the central bank. Deliver the published one.'
    ) as message
from contracts
where is_used and follows_official_rate and swap_rate_source = 'quotes'

union all

-- Said on each day on which the book takes up the contract anew.
select
    trading_day, 'inferred_terms' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat('Inferred, not given: ', inferred, '. To confirm or correct this, add a row to assets.') as message
from contracts
where is_used and is_taken_up and inferred is not null

union all

select
    trading_day, 'stale_margin_rate' as kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat('The margin rate dates from ', rates_from, '. The exchange sets one every day; deliver the latest.')
        as message
from contracts
where
    is_held and is_cleared and initial_margin is not null
    and days_between(rates_from, trading_day) > stale_margin_days

union all

select distinct
    trading_day, kind,
    null as account, contract as instrument, null as reference, 0 as amount,
    concat(
        case kind
            when 'no_fee' then 'Some trades have no column for the taker or for a fee'
            when 'no_option_fee' then 'A fee is due, but neither contract_rates nor the trade gives it'
            when 'no_margin_rate'
                then 'The contract has no initial_margin in contract_rates, nor a rate in risk_parameters'
            else 'The perpetual has no row in dividend_adjustments'
        end,
        ', so zero is assumed.'
    ) as message
from {{ ref('int_missing_figures') }}
