with allocations as (
    select
        allocations.*,
        case
            when deliveries.contract is null or allocations.trading_day <> deliveries.expiry_day then 'day'
            when factors.issue is null then 'issue'
            when allocations.bonds % deliveries.bonds_per_lot <> 0 then 'lots'
            when
                sum(allocations.bonds) over (partition by baskets.contract, allocations.account)
                > coalesce(buyers.bonds, 0) then 'position'
            when deliveries.book = 'market' then 'book'
        end as fault
    from {{ ref('stg_ofz_allocations') }} as allocations
    inner join {{ ref('int_derivatives_window') }} as run_window on allocations.trading_day <= run_window.last_day
    inner join {{ ref('int_contract_codes') }} as codes on allocations.contract = codes.code
    inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    left join {{ ref('int_ofz_deliveries') }} as deliveries
        on baskets.contract = deliveries.contract and not deliveries.is_brought_in
    left join {{ ref('int_ofz_factors') }} as factors
        on baskets.contract = factors.contract and allocations.issue = factors.issue
    left join {{ ref('ofz_futures_obligations') }} as buyers
        on baskets.contract = buyers.contract and allocations.account = buyers.account and buyers.side = 'buy'
),

opening as (
    select
        opening.*,
        case
            when not coalesce(deliveries.is_brought_in, false) then 'day'
            when factors.issue is null then 'issue'
            when opening.penalised_lots > abs(opening.lots) then 'penalised'
            when opening.penalised_lots > 0 and deliveries.opened_on = deliveries.expiry_day then 'penalised'
        end as fault
    from {{ ref('stg_ofz_opening_lots') }} as opening
    inner join {{ ref('int_contract_codes') }} as codes on opening.contract = codes.code
    inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    left join {{ ref('int_ofz_deliveries') }} as deliveries on baskets.contract = deliveries.contract
    left join {{ ref('int_ofz_factors') }} as factors
        on baskets.contract = factors.contract and opening.issue = factors.issue
    where opening.lots <> 0
)

{% for name, rows, fault, column, cause, remedy in [
    ('ofz_allocations', 'allocations', 'day', 'trading_day', 'the contract does not expire that day in these books',
     'Give its last trading day. Lots from before the books open go in ofz_opening_lots.'),
    ('ofz_allocations', 'allocations', 'book', 'account', 'a whole-market book pairs its own buyers and sellers',
     'Remove the row, or clear it as a member book.'),
    ('ofz_allocations', 'allocations', 'issue', 'issue', 'the bond is not in the basket of the contract',
     'Correct the issue, or add it to conversion_factors.'),
    ('ofz_allocations', 'allocations', 'lots', 'bonds', 'the bonds are not a whole number of lots',
     'Give the number of bonds, not of lots.'),
    ('ofz_allocations', 'allocations', 'position', 'bonds', 'the account is allocated more than its long position',
     'Check the report against the position at expiry.'),
    ('ofz_opening_lots', 'opening', 'day', 'as_of', 'the contract is not in delivery after that day',
     'Lots are open only after T and T+1. An earlier position goes in opening_positions.'),
    ('ofz_opening_lots', 'opening', 'issue', 'issue', 'the bond is not in the basket of the contract',
     'Correct the issue, or add it to conversion_factors.'),
    ('ofz_opening_lots', 'opening', 'penalised', 'penalised_lots', 'more lots are penalised than can have been',
     'Give no more than the open lots, and none before T+1.'),
] %}
    select
        '{{ name }}' as input_name,
        '{{ column }}' as column_name,
        concat(contract, ', account ', account, ', issue ', issue) as row_key,
        cast({{ column }} as string) as bad_value,
        '{{ cause }}' as cause,
        '{{ remedy }}' as remedy,
        {{ rows }}.source_file,
        {{ rows }}.source_line
    from {{ rows }}
    where fault = '{{ fault }}'
    union all
{% endfor %}

select
    'published_prices' as input_name,
    'settlement_price' as column_name,
    concat(contract, ' on ', expiry_day) as row_key,
    cast(null as string) as bad_value,
    'opening lots need the last settlement price of their contract' as cause,
    'Add the price of its last trading day.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_ofz_deliveries') }}
where settlement_price is null
