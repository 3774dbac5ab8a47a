{% for name, key in [
    ('ofz_routes', 'account'),
    ('ofz_notices', 'notice_id'),
    ('ofz_allocations', 'account'),
    ('ofz_orders', 'order_id'),
    ('ofz_trades', 'trade_id'),
    ('ofz_opening_lots', 'account'),
] %}
    select
        '{{ name }}' as input_name,
        'contract' as column_name,
        concat('{{ key }} ', given.{{ key }}) as row_key,
        cast(given.contract as string) as bad_value,
        'the contract is not a deliverable future with conversion factors' as cause,
        'Correct the code, or complete contracts and conversion_factors.' as remedy,
        given.source_file,
        given.source_line
    from {{ ref('stg_' ~ name) }} as given
    left join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    left join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    where baskets.contract is null {% if name == 'ofz_trades' %}and given.status is null{% endif %}
    union all
{% endfor %}

{% for name, key, disagree in [
    ('conversion_factors', ['issue'], 'min(given.factor) <> max(given.factor)'),
    ('ofz_opening_lots', ['account', 'issue'], 'count(*) > 1'),
    ('ofz_allocations', ['account', 'issue'], 'count(*) > 1'),
] %}
    select {{ refusal(
        "'" ~ name ~ "'", "'contract'", sentence('{codes.contract}, {given.' ~ key | join('}, {given.') ~ '}'),
        'max(given.contract)',
        'the row is given under two codes of one contract', 'Keep one of them; a code and its alias are the same contract.'
    ) }}
    from {{ ref('stg_' ~ name) }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    group by codes.contract, given.{{ key | join(', given.') }}
    having {{ disagree }}
    union all
{% endfor %}

select
    'conversion_factors' as input_name,
    'is_default' as column_name,
    concat('contract ', contract) as row_key,
    concat(min(issue), ' and ', max(issue)) as bad_value,
    'the basket has more than one default issue' as cause,
    'Mark one issue only.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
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
    'Mark one issue as the default, or name the issues in ofz_notices or ofz_allocations.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_ofz_named_lots') }}
where issue is null

union all

-- New factors reopen the books from the first price under the same code. Under the other code they would not.
select
    'conversion_factors' as input_name,
    'contract' as column_name,
    concat('expiry on ', expiries.trading_day) as row_key,
    cast(expiries.contract as string) as bad_value,
    'the factors came after the expiry was cleared, under another code than the prices of the contract' as cause,
    'Spell the contract as published_prices does, so that its expiry is cleared again.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ carried('expiries') }} as expiries
inner join {{ ref('int_ofz_baskets') }} as baskets on expiries.contract = baskets.contract
where not exists (
    select 1 from {{ carried('delivery_prices') }} as prices
    where prices.contract = expiries.contract
)
