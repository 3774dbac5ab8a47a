with contracts as (
    select
        contracts.*,
        used.contract is not null as is_used,
        used.is_held
    from {{ ref('int_contract_days') }} as contracts
    left join {{ ref('int_open_interest') }} as used
        on contracts.trading_day = used.trading_day and contracts.contract = used.contract
    where contracts.is_listed
),

unpriced_fees as (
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
)

select {{ exception(
    'price_differs', 'trading_day', instrument='contract',
    message=sentence('The published price is {settlement_price}, but the quotes give {derived_price}.')
) }}
from contracts
where price_source = 'published' and derived_price <> settlement_price and not is_expiry_day

union all

select {{ exception(
    'fallback_price', 'trading_day', instrument='contract',
    message=sentence(
        'The contract is illiquid, so the price {settlement_price} is assumed from the earlier {last_liquid_price}.'
    )
) }}
from contracts
where price_source = 'fallback'

union all

select {{ exception(
    'execution_price_derived', 'trading_day', instrument='contract',
    message=sentence('No execution price is published, so the contract expires at {settlement_price}, from quotes.')
) }}
from contracts
where is_expiry_day and price_source <> 'published' and not is_deliverable

union all

select {{ exception(
    'no_margin_rate', 'trading_day', instrument='contract',
    message="'The contract has no initial_margin in contract_rates, so zero is assumed.'"
) }}
from contracts
where is_held and initial_margin is null

union all

select {{ exception(
    'no_option_fee', 'trading_day', instrument='contract',
    message="'A fee is due, but neither contract_rates nor the trade gives it, so zero is assumed.'"
) }}
from unpriced_fees

union all

select {{ exception(
    'calendar_assumed', 'trading_day',
    message="'The day is not in the calendar, so Monday to Friday is assumed. Extend the calendar input.'"
) }}
from {{ ref('int_days') }}
where is_assumed
