{% for name, key in [
    ('ofz_routes', 'account'),
    ('ofz_notices', 'notice_id'),
    ('ofz_allocations', 'account'),
    ('ofz_orders', 'order_id'),
    ('ofz_trades', 'trade_id'),
    ('ofz_opening_lots', 'account'),
] %}
    select {{ refusal(
        "'" ~ name ~ "'", "'contract'", sentence(key ~ ' {given.' ~ key ~ '}'), 'given.contract',
        'the contract is not a deliverable future with conversion factors',
        'Correct the code, or complete contracts and conversion_factors.', 'given'
    ) }}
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

select {{ refusal(
    "'conversion_factors'", "'is_default'", sentence('contract {contract}'), sentence('{min(issue)} and {max(issue)}'),
    'the basket has more than one default issue', 'Mark one issue only.'
) }}
from {{ ref('int_ofz_factors') }}
where is_default
group by contract
having count(*) > 1

union all

select {{ refusal(
    "'conversion_factors'", "'is_default'", sentence('{contract} of account {account} on {trading_day}'), 'null',
    'lots have no issue named, and the basket has no default issue',
    'Mark one issue as the default, or name the issues in ofz_notices or ofz_allocations.'
) }}
from {{ ref('int_ofz_named_lots') }}
where issue is null

union all

-- New factors reopen the books from the first price under the same code. Under the other code they would not.
select {{ refusal(
    "'conversion_factors'", "'contract'", sentence('expiry on {expiries.trading_day}'), 'expiries.contract',
    'the factors came after the expiry was cleared, under another code than the prices of the contract',
    'Spell the contract as published_prices does, so that its expiry is cleared again.'
) }}
from {{ carried('expiries') }} as expiries
inner join {{ ref('int_ofz_baskets') }} as baskets on expiries.contract = baskets.contract
where not exists (
    select 1 from {{ carried('delivery_prices') }} as prices
    where prices.contract = expiries.contract
)
