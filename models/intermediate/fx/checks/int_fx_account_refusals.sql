{{ config(materialized='ephemeral') }}

with days as (
    select * from {{ ref('int_fx_run_days') }}
),

accounts as (
    select * from {{ ref('int_fx_accounts') }}
),

unlisted_accounts as (
    select
        'fx_trades' as input_name, 'buyer' as column_name, trade_id as row_key, buyer as account,
        source_file, source_line
    from {{ ref('int_fx_trades') }}
    where buyer <> 'MARKET' and buyer_member is null
    union all
    select
        'fx_trades' as input_name, 'seller' as column_name, trade_id as row_key, seller as account,
        source_file, source_line
    from {{ ref('int_fx_trades') }}
    where seller <> 'MARKET' and seller_member is null
    union all
    select 'fx_orders' as input_name, 'account' as column_name, order_id as row_key, account, source_file, source_line
    from {{ ref('int_fx_orders') }}
    where member is null
    union all
    select
        'fx_surcharges' as input_name, 'account' as column_name, cast(charged.trading_day as string) as row_key,
        charged.account, charged.source_file, charged.source_line
    from {{ ref('stg_fx_surcharges') }} as charged
    inner join days on charged.trading_day = days.trading_day
    left join accounts on charged.trading_day = accounts.trading_day and charged.account = accounts.account
    where accounts.account is null
),

members as (
    select input_name, trading_day, member, source_file, source_line
    from {{ ref('int_fx_instructions') }}
    union all
    select 'fx_document_requests' as input_name, asked.trading_day, asked.member, asked.source_file, asked.source_line
    from {{ ref('stg_fx_document_requests') }} as asked
    inner join days on asked.trading_day = days.trading_day
),

listed_names as (
    select 'account' as column_name, account, account as name, source_file, source_line
    from {{ ref('stg_fx_accounts') }}
    union all
    select 'member' as column_name, account, member as name, source_file, source_line
    from {{ ref('stg_fx_accounts') }}
    union all
    select 'settlement_code' as column_name, account, settlement_code as name, source_file, source_line
    from {{ ref('stg_fx_accounts') }}
)

select
    input_name,
    column_name,
    row_key,
    account as bad_value,
    'the account is not listed on that day' as cause,
    'Correct the code, or add it to fx_accounts.' as remedy,
    source_file,
    source_line
from unlisted_accounts
union all
select
    members.input_name,
    'member' as column_name,
    cast(min(members.trading_day) as string) as row_key,
    members.member as bad_value,
    'the member has no account on that day' as cause,
    'Correct the code, or add the member to fx_accounts.' as remedy,
    members.source_file,
    members.source_line
from members
left join accounts on members.trading_day = accounts.trading_day and members.member = accounts.member
where accounts.member is null
group by members.input_name, members.member, members.source_file, members.source_line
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
