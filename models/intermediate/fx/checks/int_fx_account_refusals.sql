{{ config(materialized='ephemeral') }}

with unlisted as (
    select
        'fx_trades' as input_name,
        'buyer' as column_name,
        trade_id as row_key,
        buyer as bad_value,
        source_file,
        source_line
    from {{ ref('int_fx_trades') }}
    where buyer <> 'MARKET' and buyer_member is null
    union all
    select
        'fx_trades' as input_name,
        'seller' as column_name,
        trade_id as row_key,
        seller as bad_value,
        source_file,
        source_line
    from {{ ref('int_fx_trades') }}
    where seller <> 'MARKET' and seller_member is null
    union all
    select
        'fx_orders' as input_name,
        'account' as column_name,
        order_id as row_key,
        account as bad_value,
        source_file,
        source_line
    from {{ ref('int_fx_orders') }}
    where member is null
    union all
    select
        'fx_surcharges' as input_name,
        'account' as column_name,
        cast(charged.trading_day as string) as row_key,
        charged.account as bad_value,
        charged.source_file,
        charged.source_line
    from {{ ref('stg_fx_surcharges') }} as charged
    inner join {{ ref('int_fx_days') }} as days on charged.trading_day = days.trading_day
    left join {{ ref('int_fx_accounts') }} as accounts
        on charged.trading_day = accounts.trading_day and charged.account = accounts.account
    where accounts.account is null
),

listed_names as (
    select
        'account' as column_name,
        account,
        account as name,
        source_file,
        source_line
    from {{ ref('stg_fx_accounts') }}
    union all
    select
        'member' as column_name,
        account,
        member as name,
        source_file,
        source_line
    from {{ ref('stg_fx_accounts') }}
    union all
    select
        'settlement_code' as column_name,
        account,
        settlement_code as name,
        source_file,
        source_line
    from {{ ref('stg_fx_accounts') }}
)

select
    input_name,
    column_name,
    row_key,
    bad_value,
    'the account is not listed on that day' as cause,
    'Correct the code, or add it to fx_accounts.' as remedy,
    source_file,
    source_line
from unlisted
union all
select
    'fx_accounts' as input_name,
    column_name,
    account as row_key,
    name as bad_value,
    'the journal keeps this name for itself' as cause,
    'Use another code.' as remedy,
    source_file,
    source_line
from listed_names
where name in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
