{{ config(materialized='ephemeral') }}

-- Gaps and contradictions in contracts and accounts, and in what refers to them.
with option_columns as (
    select *, 'option_type' as missing from {{ ref('stg_contracts') }}
    where option_type is null
    union all
    select *, 'strike' as missing from {{ ref('stg_contracts') }}
    where strike is null
    union all
    select *, 'underlying' as missing from {{ ref('stg_contracts') }}
    where underlying is null
    union all
    select *, 'expiry_date' as missing from {{ ref('stg_contracts') }}
    where expiry_date is null
),

mixed_pools as (
    select trading_day, settlement_code
    from {{ ref('int_account_days') }}
    group by trading_day, settlement_code
    having min(pool) <> max(pool)
),

has_accounts as (
    select count(*) > 0 as is_given from {{ ref('stg_accounts') }}
)

select
    'contracts' as input_name, missing as column_name,
    concat('contract ', contract) as row_key,
    cast(null as string) as bad_value,
    'an option needs this column' as cause,
    'Fill it in.' as remedy,
    source_file, source_line
from option_columns
where kind in ('margined_option', 'premium_option')

union all

select
    'contracts' as input_name, 'delivery_date' as column_name,
    concat('contract ', contract) as row_key,
    cast(delivery_date as string) as bad_value,
    'the contract is executed before its last trading day' as cause,
    'Correct delivery_date or expiry_date.' as remedy,
    source_file, source_line
from {{ ref('stg_contracts') }}
where delivery_date < expiry_date

union all

select
    'dividend_adjustments' as input_name, 'contract' as column_name,
    concat(dividends.contract, ' on ', dividends.trading_day) as row_key,
    dividends.contract as bad_value,
    'only a perpetual has a dividend adjustment' as cause,
    'Correct the code, or the kind in contracts.' as remedy,
    dividends.source_file, dividends.source_line
from {{ ref('stg_dividend_adjustments') }} as dividends
left join {{ ref('int_contract_codes') }} as codes on dividends.contract = codes.code
left join {{ ref('stg_contracts') }} as contracts
    on codes.contract = contracts.contract and contracts.kind = 'perpetual'
where contracts.contract is null

union all

select
    'accounts' as input_name, 'account' as column_name,
    concat(accounts.account, ' on ', min(accounts.trading_day)) as row_key,
    accounts.account as bad_value,
    'the account is in use but not listed for that day' as cause,
    'Add it to accounts, or move its valid_from back.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_account_days') }} as accounts
cross join has_accounts
inner join {{ ref('int_days') }} as days on accounts.trading_day = days.trading_day
where days.takes_events and has_accounts.is_given and not accounts.is_listed
group by accounts.account

union all

select
    'accounts' as input_name, 'pool' as column_name,
    concat('settlement code ', settlement_code, ' on ', min(trading_day)) as row_key,
    settlement_code as bad_value,
    'accounts of one settlement code are in different pools' as cause,
    'Give them all the same pool.' as remedy,
    null as source_file, null as source_line
from mixed_pools
group by settlement_code

union all

select
    'pool_obligations' as input_name, 'settlement_code' as column_name,
    concat('obligation_id ', obligation_id) as row_key,
    settlement_code as bad_value,
    'the settlement code is not in the unified pool' as cause,
    'Correct the code, or its pool in accounts.' as remedy,
    source_file, source_line
from {{ ref('int_pool_obligations') }}
where not is_unified
