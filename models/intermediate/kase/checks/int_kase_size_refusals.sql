{{ config(materialized='ephemeral') }}

-- Sizes that only a slip gives, such as an id in the amount. Securities are weighed at their highest price.
with sizes as (
    select
        'kase_opening_balances' as input_name, 'amount' as column_name, concat(account, ', ', asset) as row_key,
        asset, cast(amount as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_opening_balances') }}
    union all
    select
        'kase_movements' as input_name, 'amount' as column_name, movement_id as row_key,
        asset, cast(amount as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_movements') }}
    union all
    select
        'kase_blocks' as input_name, 'amount' as column_name, block_id as row_key,
        asset, cast(amount as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_blocks') }}
    union all
    select
        'kase_withdrawal_instructions' as input_name, 'amount' as column_name, instruction_id as row_key,
        asset, cast(amount as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_withdrawal_instructions') }}
    union all
    select
        'kase_income_transfers' as input_name, 'amount' as column_name, transfer_id as row_key,
        'KZT' as asset, cast(amount as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_income_transfers') }}
    union all
    select
        'kase_published_limits' as input_name, 'single_limit' as column_name,
        concat(cast(published_at as string), ', ', account) as row_key,
        'KZT' as asset, cast(single_limit as string) as size, 1 as price, source_file, source_line
    from {{ ref('stg_kase_published_limits') }}
    union all
    select
        'kase_orders' as input_name, 'quantity' as column_name, order_id as row_key,
        security as asset, cast(quantity as string) as size, price, source_file, source_line
    from {{ ref('stg_kase_orders') }}
    union all
    select
        'kase_trades' as input_name, 'quantity' as column_name, trade_id as row_key,
        security as asset, cast(quantity as string) as size, price, source_file, source_line
    from {{ ref('stg_kase_trades') }}
    where status is null
    union all
    select
        'kase_trades' as input_name,
        case when closing_amount > coalesce(amount, 0) then 'closing_amount' else 'amount' end as column_name,
        trade_id as row_key, 'KZT' as asset, cast(greatest(amount, closing_amount) as string) as size, 1 as price,
        source_file, source_line
    from {{ ref('stg_kase_trades') }}
    where status is null
),

prices as (
    select security, price from {{ ref('stg_kase_prices') }}
    union all
    select security, price from {{ ref('stg_kase_intraday_prices') }}
),

highest as (
    select security, max(price) as price from prices
    where security <> 'KZT'
    group by security
)

select
    sizes.input_name,
    sizes.column_name,
    sizes.row_key,
    sizes.size as bad_value,
    case
        when sizes.asset = 'KZT' then 'The amount is too large to be real.'
        else concat(
            'at a price of ', cast(greatest(sizes.price, highest.price) as string), ', this much ', sizes.asset,
            ' is too large to be real.'
        )
    end as cause,
    case when sizes.asset = 'KZT' then 'Correct the amount.' else 'Correct the quantity or the price.' end as remedy,
    sizes.source_file,
    sizes.source_line
from sizes
left join highest on sizes.asset = highest.security
where is_too_large(cast(sizes.size as double), greatest(sizes.price, highest.price))
