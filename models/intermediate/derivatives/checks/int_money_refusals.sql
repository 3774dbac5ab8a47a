with opening as (
    select
        *,
        concat('account ', account) as row_key
    from {{ ref('stg_opening_balances') }}
),

amounts as (
    select 'opening_balances' as input_name, 'amount' as column_name, row_key, amount, source_file, source_line
    from opening
    union all
    select 'opening_balances', 'vm_mtm', row_key, vm_mtm, source_file, source_line from opening
    union all
    select 'opening_balances', 'premium_mtm', row_key, premium_mtm, source_file, source_line from opening
    union all
    select 'opening_balances', 'charges_mtm', row_key, charges_mtm, source_file, source_line from opening
    union all
    select 'cash_movements', 'amount', concat('movement_id ', movement_id), amount, source_file, source_line
    from {{ ref('stg_cash_movements') }}
    union all
    select 'other_charges', 'amount', concat('charge_id ', charge_id), amount, source_file, source_line
    from {{ ref('stg_other_charges') }}
    union all
    select 'adjustments', 'amount', concat('adjustment_id ', adjustment_id), amount, source_file, source_line
    from {{ ref('stg_adjustments') }}
    union all
    select 'pool_obligations', 'amount', concat('obligation_id ', obligation_id), amount, source_file, source_line
    from {{ ref('stg_pool_obligations') }}
    union all
    select
        'collateral', 'market_value', concat(asset, ' of ', account, ' from ', valid_from), market_value,
        source_file, source_line
    from {{ ref('stg_collateral') }}
    union all
    select
        'published_margins', 'initial_margin', concat(code, ' on ', trading_day), initial_margin,
        source_file, source_line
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
