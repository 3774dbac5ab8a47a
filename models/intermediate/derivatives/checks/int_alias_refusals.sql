{{ config(materialized='ephemeral') }}

-- A code and its alias are one contract, so neither may name another, and rows given under both must agree.
with codes as (
    select * from {{ ref('int_contract_codes') }}
),

disagreements as (
    select
        'published_prices' as input_name, 'instrument' as column_name,
        concat(codes.contract, ', ', given.trading_day) as row_key, max(given.instrument) as code
    from {{ ref('stg_published_prices') }} as given
    inner join codes on given.instrument = codes.code
    group by codes.contract, given.trading_day, given.fixing
    having
        min(given.settlement_price) <> max(given.settlement_price)
        or min(given.swap_rate) <> max(given.swap_rate)
    union all
    select
        'contract_rates' as input_name, 'contract' as column_name,
        concat(codes.contract, ', ', given.valid_from) as row_key, max(given.contract) as code
    from {{ ref('stg_contract_rates') }} as given
    inner join codes on given.contract = codes.code
    group by codes.contract, given.valid_from
    having
        min(given.initial_margin) <> max(given.initial_margin)
        or min(given.long_margin) <> max(given.long_margin)
        or min(given.margin_addon_pct) <> max(given.margin_addon_pct)
        or min(given.taker_fee) <> max(given.taker_fee)
        or min(given.negotiated_fee) <> max(given.negotiated_fee)
        or min(given.exercise_fee) <> max(given.exercise_fee)
    union all
    select
        'volatilities' as input_name, 'contract' as column_name,
        concat(codes.contract, ', ', given.trading_day) as row_key, max(given.contract) as code
    from {{ ref('stg_volatilities') }} as given
    inner join codes on given.contract = codes.code
    group by codes.contract, given.trading_day
    having min(given.volatility_pct) <> max(given.volatility_pct)
    union all
    select
        'dividend_adjustments' as input_name, 'contract' as column_name,
        concat(codes.contract, ', ', given.trading_day) as row_key, max(given.contract) as code
    from {{ ref('stg_dividend_adjustments') }} as given
    inner join codes on given.contract = codes.code
    group by codes.contract, given.trading_day
    having min(given.amount) <> max(given.amount)
    union all
    select
        'opening_positions' as input_name, 'contract' as column_name,
        concat(codes.contract, ', ', given.account) as row_key, max(given.contract) as code
    from {{ ref('stg_opening_positions') }} as given
    inner join codes on given.contract = codes.code
    group by codes.contract, given.account
    having min(given.quantity) <> max(given.quantity)
)

select
    'contracts' as input_name, 'alias' as column_name,
    concat('contracts ', contract, ' and ', other_contract) as row_key,
    code as bad_value,
    'one code names two contracts' as cause,
    'Keep one row, with the other code as its alias.' as remedy,
    cast(null as string) as source_file, cast(null as bigint) as source_line
from codes
where contract <> other_contract

union all

select
    input_name, column_name,
    row_key,
    code as bad_value,
    'two rows for one contract disagree' as cause,
    'Keep one of them; a code and its alias are the same contract.' as remedy,
    null as source_file, null as source_line
from disagreements
