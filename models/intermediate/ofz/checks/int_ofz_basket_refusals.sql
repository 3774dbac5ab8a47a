{{ config(materialized='ephemeral') }}

with codes as (
    select * from {{ ref('int_contract_codes') }}
),

mentions as (
    select 'ofz_routes' as input_name, concat('account ', account) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_routes') }}
    union all
    select 'ofz_notices' as input_name, concat('notice_id ', notice_id) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_notices') }}
    union all
    select 'ofz_allocations' as input_name, concat('account ', account) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_allocations') }}
    union all
    select 'ofz_schedule' as input_name, concat('account ', account) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_schedule') }}
    union all
    select 'ofz_orders' as input_name, concat('order_id ', order_id) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_orders') }}
    union all
    select 'ofz_trades' as input_name, concat('trade_id ', trade_id) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_trades') }}
    where status is null
    union all
    select 'ofz_opening_lots' as input_name, concat('account ', account) as row_key, contract, source_file, source_line
    from {{ ref('stg_ofz_opening_lots') }}
),

-- A factor may be repeated under both codes of a contract, if it is the same. Lots may not.
keyed as (
    select 'conversion_factors' as input_name, contract, issue as row_key, cast(factor as string) as version
    from {{ ref('stg_conversion_factors') }}
    union all
    select 'ofz_opening_lots' as input_name, contract, concat(account, ', ', issue) as row_key, contract as version
    from {{ ref('stg_ofz_opening_lots') }}
    union all
    select 'ofz_allocations' as input_name, contract, concat(account, ', ', issue) as row_key, contract as version
    from {{ ref('stg_ofz_allocations') }}
    union all
    select
        'ofz_schedule' as input_name, contract,
        concat(delivery_day, ', ', account, ', ', issue, ', ', order_window) as row_key, contract as version
    from {{ ref('stg_ofz_schedule') }}
),

placeless as (
    select
        keyed.input_name,
        'contract' as column_name,
        concat(codes.contract, ', ', keyed.row_key) as row_key,
        max(keyed.contract) as bad_value,
        'the row is given under two codes of one contract' as cause,
        'Keep one of them; a code and its alias are the same contract.' as remedy
    from keyed
    inner join codes on keyed.contract = codes.code
    group by keyed.input_name, codes.contract, keyed.row_key
    having min(keyed.version) <> max(keyed.version)
    union all
    select
        'conversion_factors' as input_name,
        'is_default' as column_name,
        concat('contract ', contract) as row_key,
        concat(min(issue), ' and ', max(issue)) as bad_value,
        'the basket has more than one default issue' as cause,
        'Mark one issue only.' as remedy
    from {{ ref('int_ofz_factors') }}
    where is_default
    group by contract
    having count(*) > 1
    union all
    select
        'conversion_factors' as input_name,
        'is_default' as column_name,
        concat(contract, ' of account ', account, ' on ', trading_day) as row_key,
        cast(null as string) as bad_value,
        'lots have no issue named, and the basket has no default issue' as cause,
        'Mark one issue as the default, or name the issues in ofz_notices or ofz_allocations.' as remedy
    from {{ ref('int_ofz_named_lots') }}
    where issue is null
    union all
    -- New factors reopen the books from the first price under the same code. Under the other code they would not.
    select
        'conversion_factors' as input_name,
        'contract' as column_name,
        concat('expiry on ', expiries.trading_day) as row_key,
        expiries.contract as bad_value,
        'the factors came after the expiry was cleared, under another code than the prices of the contract' as cause,
        'Spell the contract as published_prices does, so that its expiry is cleared again.' as remedy
    from {{ carried('expiries') }} as expiries
    inner join {{ ref('int_ofz_baskets') }} as baskets on expiries.contract = baskets.contract
    where not exists (
        select 1 from {{ carried('delivery_prices') }} as prices
        where prices.contract = expiries.contract
    )
)

select
    mentions.input_name,
    'contract' as column_name,
    mentions.row_key,
    mentions.contract as bad_value,
    'the contract is not a deliverable future with conversion factors' as cause,
    'Correct the code, or complete contracts and conversion_factors.' as remedy,
    mentions.source_file,
    mentions.source_line
from mentions
left join codes on mentions.contract = codes.code
left join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
where baskets.contract is null
union all
select *, cast(null as string) as source_file, cast(null as bigint) as source_line from placeless
