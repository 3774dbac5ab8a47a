with contracts as (
    select * from {{ ref('stg_contracts') }}
),

pools as (
    select
        trading_day,
        settlement_code
    from {{ ref('int_account_days') }}
    group by trading_day, settlement_code
    having min(pool) <> max(pool)
),

has_accounts as (
    select count(*) > 0 as is_given from {{ ref('stg_accounts') }}
)

{% for column in ['option_type', 'strike', 'underlying', 'expiry_date'] %}
    select
        'contracts' as input_name,
        '{{ column }}' as column_name,
        concat('contract ', contract) as row_key,
        cast(null as string) as bad_value,
        'an option needs this column' as cause,
        'Fill it in.' as remedy,
        contracts.source_file,
        contracts.source_line
    from contracts
    where kind in ('margined_option', 'premium_option') and {{ column }} is null
    union all
{% endfor %}

select
    'contracts' as input_name,
    'alias' as column_name,
    concat('contracts ', contract, ' and ', other_contract) as row_key,
    cast(code as string) as bad_value,
    'one code names two contracts' as cause,
    'Keep one row, with the other code as its alias.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_contract_codes') }}
where contract <> other_contract

{% for name, code, others, columns in [
    ('published_prices', 'instrument', ['trading_day', 'fixing'], ['settlement_price', 'swap_rate']),
    ('contract_rates', 'contract', ['valid_from'], ['initial_margin', 'taker_fee', 'negotiated_fee', 'exercise_fee']),
    ('volatilities', 'contract', ['trading_day'], ['volatility_pct']),
    ('opening_positions', 'contract', ['account'], ['quantity']),
] %}
    union all
    select {{ refusal(
        "'" ~ name ~ "'", "'" ~ code ~ "'", sentence('{codes.contract}, {given.' ~ others[0] ~ '}'),
        'max(given.' ~ code ~ ')',
        'two rows for one contract disagree', 'Keep one of them; a code and its alias are the same contract.'
    ) }}
    from {{ ref('stg_' ~ name) }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.{{ code }} = codes.code
    group by codes.contract{% for column in others %}, given.{{ column }}{% endfor %}
    having
        {% for column in columns %}
            {{ 'or ' if not loop.first }}min(given.{{ column }}) <> max(given.{{ column }})
        {% endfor %}
{% endfor %}

union all

select
    'accounts' as input_name,
    'account' as column_name,
    concat(accounts.account, ' on ', min(accounts.trading_day)) as row_key,
    cast(accounts.account as string) as bad_value,
    'the account is in use but not listed for that day' as cause,
    'Add it to accounts, or move its valid_from back.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_account_days') }} as accounts
cross join has_accounts
inner join {{ ref('int_derivatives_days') }} as days on accounts.trading_day = days.trading_day
where has_accounts.is_given and not accounts.is_listed
group by accounts.account

union all

select
    'accounts' as input_name,
    'pool' as column_name,
    concat('settlement code ', settlement_code, ' on ', min(trading_day)) as row_key,
    cast(settlement_code as string) as bad_value,
    'accounts of one settlement code are in different pools' as cause,
    'Give them all the same pool.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from pools
group by settlement_code

union all

select
    'pool_obligations' as input_name,
    'settlement_code' as column_name,
    concat('obligation_id ', obligation_id) as row_key,
    cast(settlement_code as string) as bad_value,
    'the settlement code is not in the unified pool' as cause,
    'Correct the code, or its pool in accounts.' as remedy,
    obligations.source_file,
    obligations.source_line
from {{ ref('int_pool_obligations') }} as obligations
where not is_unified
