{{ config(materialized='ephemeral') }}

-- Accounts that are not listed, or are of the wrong kind for the row that names them.
-- `needs_plus` is true where only a + account will do, false where only a 0 account will, and null where either will.
with uses as (
    select
        'kase_opening_balances' as input_name, 'account' as column_name, concat(account, ', ', asset) as row_key,
        account, nullif(asset <> 'KZT', false) as needs_plus, source_file, source_line
    from {{ ref('stg_kase_opening_balances') }}
    union all
    select
        'kase_movements' as input_name, 'account' as column_name, movement_id as row_key,
        account, nullif(asset <> 'KZT', false) as needs_plus, source_file, source_line
    from {{ ref('stg_kase_movements') }}
    union all
    select
        'kase_blocks' as input_name, 'account' as column_name, block_id as row_key,
        account, nullif(asset <> 'KZT', false) as needs_plus, source_file, source_line
    from {{ ref('stg_kase_blocks') }}
    union all
    select
        'kase_withdrawal_instructions' as input_name, 'account' as column_name, instruction_id as row_key,
        account, nullif(asset <> 'KZT', false) as needs_plus, source_file, source_line
    from {{ ref('stg_kase_withdrawal_instructions') }}
    union all
    select
        'kase_published_limits' as input_name, 'account' as column_name,
        concat(cast(published_at as string), ', ', account) as row_key,
        account, cast(null as boolean) as needs_plus, source_file, source_line
    from {{ ref('stg_kase_published_limits') }}
    union all
    select
        'kase_orders' as input_name, 'account' as column_name, order_id as row_key,
        account, settle_code not in ('Z0', 'B0') as needs_plus, source_file, source_line
    from {{ ref('stg_kase_orders') }}
    union all
    select
        'kase_trades' as input_name, 'buyer' as column_name, trade_id as row_key,
        buyer as account, settle_code not in ('Z0', 'B0') as needs_plus, source_file, source_line
    from {{ ref('stg_kase_trades') }}
    where status is null
    union all
    select
        'kase_trades' as input_name, 'seller' as column_name, trade_id as row_key,
        seller as account, settle_code not in ('Z0', 'B0') as needs_plus, source_file, source_line
    from {{ ref('stg_kase_trades') }}
    where status is null
    union all
    select
        'kase_income_transfers' as input_name, 'payer' as column_name, transfer_id as row_key,
        payer as account, true as needs_plus, source_file, source_line
    from {{ ref('stg_kase_income_transfers') }}
    union all
    select
        'kase_income_transfers' as input_name, 'receiver' as column_name, transfer_id as row_key,
        receiver as account, true as needs_plus, source_file, source_line
    from {{ ref('stg_kase_income_transfers') }}
    union all
    select
        'kase_accounts' as input_name, 'securities_account' as column_name, account as row_key,
        securities_account as account, true as needs_plus, source_file, source_line
    from {{ ref('stg_kase_accounts') }}
),

known as (
    select uses.*, accounts.kind
    from uses
    left join {{ ref('stg_kase_accounts') }} as accounts on uses.account = accounts.account
    where uses.account is not null
)

select
    input_name, column_name, row_key, account as bad_value,
    'the account is not in kase_accounts' as cause,
    'List it there with its kind, or correct the code.' as remedy, source_file, source_line
from known
where kind is null
union all
select
    input_name, column_name, row_key, account as bad_value,
    concat('the account is ', kind, ', and this row needs a ', case when needs_plus then '+' else '0' end, ' account')
        as cause,
    'Use a + account for securities, T0, Yn and income transfers, and a 0 account for Z0 and B0.' as remedy,
    source_file, source_line
from known
where (kind like '%+') <> needs_plus
union all
select
    'kase_accounts' as input_name, 'account' as column_name, account as row_key, account as bad_value,
    'the journal keeps this name for the other side of an entry' as cause,
    'Give the account another code.' as remedy, source_file, source_line
from {{ ref('stg_kase_accounts') }}
where account in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
union all
select
    'kase_accounts' as input_name, 'securities_account' as column_name, account as row_key,
    securities_account as bad_value,
    'a 0 account holds only money' as cause,
    'Name the + account that holds its securities.' as remedy, source_file, source_line
from {{ ref('stg_kase_accounts') }}
where kind like '%0' and securities_account is null
union all
select
    'kase_accounts' as input_name, 'securities_account' as column_name, account as row_key,
    securities_account as bad_value,
    'a + account holds its own securities' as cause,
    'Leave the column empty.' as remedy, source_file, source_line
from {{ ref('stg_kase_accounts') }}
where kind like '%+' and securities_account <> account
