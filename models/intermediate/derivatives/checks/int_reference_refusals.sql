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
    select {{ refusal(
        "'contracts'", "'" ~ column ~ "'", sentence('contract {contract}'), 'null',
        'an option needs this column', 'Fill it in.', 'contracts'
    ) }}
    from contracts
    where kind in ('margined_option', 'premium_option') and {{ column }} is null
    union all
{% endfor %}

select {{ refusal(
    "'contracts'", "'alias'", sentence('contracts {contract} and {other_contract}'), 'code',
    'one code names two contracts', 'Keep one row, with the other code as its alias.'
) }}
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

select {{ refusal(
    "'accounts'", "'account'", sentence('{accounts.account} on {min(accounts.trading_day)}'), 'accounts.account',
    'the account is in use but not listed for that day', 'Add it to accounts, or move its valid_from back.'
) }}
from {{ ref('int_account_days') }} as accounts
cross join has_accounts
inner join {{ ref('int_derivatives_days') }} as days on accounts.trading_day = days.trading_day
where has_accounts.is_given and not accounts.is_listed
group by accounts.account

union all

select {{ refusal(
    "'accounts'", "'pool'", sentence('settlement code {settlement_code} on {min(trading_day)}'), 'settlement_code',
    'accounts of one settlement code are in different pools', 'Give them all the same pool.'
) }}
from pools
group by settlement_code

union all

select {{ refusal(
    "'pool_obligations'", "'settlement_code'", sentence('obligation_id {obligation_id}'), 'settlement_code',
    'the settlement code is not in the unified pool', 'Correct the code, or its pool in accounts.', 'obligations'
) }}
from {{ ref('int_pool_obligations') }} as obligations
where not is_unified
