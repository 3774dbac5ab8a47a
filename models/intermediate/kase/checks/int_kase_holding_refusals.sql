{{ config(materialized='ephemeral') }}

-- Faults in opening balances, movements, blocks, withdrawal instructions and income transfers.
with amounts as (
    select
        'kase_opening_balances' as input_name, concat(account, ', ', asset) as row_key,
        asset, amount, source_file, source_line
    from {{ ref('stg_kase_opening_balances') }}
    union all
    select 'kase_movements' as input_name, movement_id as row_key, asset, amount, source_file, source_line
    from {{ ref('stg_kase_movements') }}
    union all
    select 'kase_blocks' as input_name, block_id as row_key, asset, amount, source_file, source_line
    from {{ ref('stg_kase_blocks') }}
    union all
    select
        'kase_withdrawal_instructions' as input_name, instruction_id as row_key,
        asset, amount, source_file, source_line
    from {{ ref('stg_kase_withdrawal_instructions') }}
),

stamps as (
    select
        'kase_movements' as input_name, 'moved_at' as column_name, movement_id as row_key,
        cast(moved_at as string) as stamp, source_file, source_line
    from {{ ref('stg_kase_movements') }}
    union all
    select
        'kase_withdrawal_instructions' as input_name, 'sent_at' as column_name, instruction_id as row_key,
        cast(sent_at as string) as stamp, source_file, source_line
    from {{ ref('stg_kase_withdrawal_instructions') }}
    union all
    select
        'kase_income_transfers' as input_name, 'trading_day' as column_name, transfer_id as row_key,
        cast(trading_day as string) as stamp, source_file, source_line
    from {{ ref('stg_kase_income_transfers') }}
)

select
    input_name, 'amount' as column_name, row_key, cast(amount as string) as bad_value,
    'any asset but KZT is a security, and securities are whole' as cause,
    'Correct the amount or the asset.' as remedy, source_file, source_line
from amounts
where asset <> 'KZT' and amount <> floor(amount)
union all
select
    input_name, column_name, row_key, stamp as bad_value,
    'it is not after the day of the opening balances' as cause,
    'Remove it, or open the books earlier.' as remedy, source_file, source_line
from stamps
where cast(cast(stamp as timestamp) as date) < (select span.first_date from {{ ref('int_kase_span') }} as span)
union all
select
    'kase_opening_balances' as input_name, 'as_of' as column_name, concat(account, ', ', asset) as row_key,
    cast(as_of as string) as bad_value,
    'other opening balances are of a later day' as cause,
    'Give them all as of one day.' as remedy, source_file, source_line
from {{ ref('stg_kase_opening_balances') }}
where add_days(as_of, 1) <> (select span.first_date from {{ ref('int_kase_span') }} as span)
union all
select
    'kase_movements' as input_name, 'segregated_at' as column_name, movement_id as row_key,
    cast(segregated_at as string) as bad_value,
    'money cannot be segregated before it arrives' as cause,
    'Correct the time.' as remedy, source_file, source_line
from {{ ref('stg_kase_movements') }}
where segregated_at < moved_at
union all
select
    'kase_blocks' as input_name, 'released_at' as column_name, block_id as row_key,
    cast(released_at as string) as bad_value,
    'the block is released before it is placed' as cause,
    'Correct the time.' as remedy, source_file, source_line
from {{ ref('stg_kase_blocks') }}
where released_at < blocked_at
union all
select
    'kase_income_transfers' as input_name, 'payer' as column_name, transfer_id as row_key, payer as bad_value,
    'the transfer has neither payer nor receiver' as cause,
    'Name your account.' as remedy, source_file, source_line
from {{ ref('stg_kase_income_transfers') }}
where payer is null and receiver is null
