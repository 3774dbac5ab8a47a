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

select
    trading_day,
    'price_differs' as kind,
    cast(null as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    concat('The published price is ', settlement_price, ', but the quotes give ', derived_price, '.') as message
from contracts
where price_source = 'published' and derived_price <> settlement_price and not is_expiry_day

union all

select
    trading_day,
    'fallback_price' as kind,
    cast(null as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    concat('The contract is illiquid, so the price ', settlement_price, ' is assumed from the earlier ', last_liquid_price, '.') as message
from contracts
where price_source = 'fallback'

union all

select
    trading_day,
    'execution_price_derived' as kind,
    cast(null as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    concat('No execution price is published, so the contract expires at ', settlement_price, ', from quotes.') as message
from contracts
where is_expiry_day and price_source <> 'published' and not is_deliverable

union all

select
    trading_day,
    'no_margin_rate' as kind,
    cast(null as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    'The contract has no initial_margin in contract_rates, so zero is assumed.' as message
from contracts
where is_held and initial_margin is null

union all

select
    trading_day,
    'no_option_fee' as kind,
    cast(null as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    'A fee is due, but neither contract_rates nor the trade gives it, so zero is assumed.' as message
from unpriced_fees

union all

select
    trading_day,
    'calendar_assumed' as kind,
    cast(null as string) as account,
    cast(null as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    'The day is not in the calendar, so Monday to Friday is assumed. Extend the calendar input.' as message
from {{ ref('int_days') }}
where is_assumed
