{{ config(materialized='ephemeral') }}

with opening as (
    select
        *,
        concat('account ', account) as row_key
    from {{ ref('stg_opening_balances') }}
),

amounts as (
    select
        'opening_balances' as input_name, 'amount' as column_name, amount,
        row_key, source_file, source_line
    from opening
    union all
    select
        'opening_balances' as input_name, 'vm_mtm' as column_name, vm_mtm as amount,
        row_key, source_file, source_line
    from opening
    union all
    select
        'opening_balances' as input_name, 'premium_mtm' as column_name, premium_mtm as amount,
        row_key, source_file, source_line
    from opening
    union all
    select
        'opening_balances' as input_name, 'charges_mtm' as column_name, charges_mtm as amount,
        row_key, source_file, source_line
    from opening
    union all
    select
        'cash_movements' as input_name, 'amount' as column_name, amount,
        concat('movement_id ', movement_id) as row_key, source_file, source_line
    from {{ ref('stg_cash_movements') }}
    union all
    select
        'other_charges' as input_name, 'amount' as column_name, amount,
        concat('charge_id ', charge_id) as row_key, source_file, source_line
    from {{ ref('stg_other_charges') }}
    union all
    select
        'adjustments' as input_name, 'amount' as column_name, amount,
        concat('adjustment_id ', adjustment_id) as row_key, source_file, source_line
    from {{ ref('stg_adjustments') }}
    union all
    select
        'pool_obligations' as input_name, 'amount' as column_name, amount,
        concat('obligation_id ', obligation_id) as row_key, source_file, source_line
    from {{ ref('stg_pool_obligations') }}
    union all
    select
        'collateral' as input_name, 'market_value' as column_name, market_value as amount,
        concat(asset, ' of ', account, ' from ', valid_from) as row_key, source_file, source_line
    from {{ ref('stg_collateral') }}
    union all
    select
        'published_margins' as input_name, 'initial_margin' as column_name, initial_margin as amount,
        concat(code, ' on ', trading_day) as row_key, source_file, source_line
    from {{ ref('stg_published_margins') }}
)

select
    input_name,
    column_name,
    row_key,
    cast(amount as string) as bad_value,
    'the amount is too large to be real: ten trillion roubles or more' as cause,
    'Correct it; an id or an account number may have slipped into this column.' as remedy,
    source_file,
    source_line
from amounts
where is_too_large(1, amount)
