{{ config(materialized='ephemeral') }}

with allocations as (
    select
        given.*,
        case
            when deliveries.contract is null or given.trading_day <> deliveries.expiry_day then 'expiry'
            when factors.issue is null then 'basket'
            when given.bonds % deliveries.bonds_per_lot <> 0 then 'lots'
            when sum(given.bonds) over (partition by baskets.contract, given.account) > coalesce(buyers.bonds, 0)
                then 'position'
            when deliveries.book = 'market' then 'book'
        end as fault
    from {{ ref('stg_ofz_allocations') }} as given
    cross join {{ ref('int_ofz_window') }} as run
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    left join {{ ref('int_ofz_deliveries') }} as deliveries
        on baskets.contract = deliveries.contract and not deliveries.is_brought_in
    left join {{ ref('int_ofz_factors') }} as factors
        on baskets.contract = factors.contract and given.issue = factors.issue
    left join {{ ref('int_ofz_futures_obligations') }} as buyers
        on baskets.contract = buyers.contract and given.account = buyers.account and buyers.side = 'buy'
    where given.trading_day <= run.last_day or deliveries.first_report_at < run.known_before
),

opening as (
    select
        given.*,
        case
            when not coalesce(deliveries.is_brought_in, false) then 'delivery'
            when factors.issue is null then 'basket'
            when given.penalised_lots > abs(given.lots) then 'penalised'
            when given.penalised_lots > 0 and deliveries.opened_on = deliveries.expiry_day then 'penalised'
        end as fault
    from {{ ref('stg_ofz_opening_lots') }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    left join {{ ref('int_ofz_deliveries') }} as deliveries on baskets.contract = deliveries.contract
    left join {{ ref('int_ofz_factors') }} as factors
        on baskets.contract = factors.contract and given.issue = factors.issue
    where given.lots <> 0
),

faults as (
    select
        'ofz_allocations' as input_name, fault, contract, account, issue,
        trading_day as dated_on, bonds as quantity, source_file, source_line
    from allocations
    union all
    select
        'ofz_opening_lots' as input_name, fault, contract, account, issue,
        as_of as dated_on, penalised_lots as quantity, source_file, source_line
    from opening
)

select
    input_name,
    case fault
        when 'expiry' then 'trading_day'
        when 'delivery' then 'as_of'
        when 'book' then 'account'
        when 'basket' then 'issue'
        when 'penalised' then 'penalised_lots'
        else 'bonds'
    end as column_name,
    concat(contract, ', account ', account, ', issue ', issue) as row_key,
    case
        when fault in ('expiry', 'delivery') then cast(dated_on as string)
        when fault = 'book' then account
        when fault = 'basket' then issue
        else cast(quantity as string)
    end as bad_value,
    case fault
        when 'expiry' then 'the contract does not expire that day in these books'
        when 'delivery' then 'the contract is not in delivery after that day'
        when 'book' then 'a whole-market book pairs its own buyers and sellers'
        when 'basket' then 'the bond is not in the basket of the contract'
        when 'penalised' then 'more lots are penalised than can have been'
        when 'lots' then 'the bonds are not a whole number of lots'
        when 'position' then 'the account is allocated more than its long position'
    end as cause,
    case fault
        when 'expiry' then 'Give its last trading day. Lots from before the books open go in ofz_opening_lots.'
        when 'delivery' then 'Lots are open only after T and T+1. An earlier position goes in opening_positions.'
        when 'book' then 'Remove the row, or clear it as a member book.'
        when 'basket' then 'Correct the issue, or add it to conversion_factors.'
        when 'penalised' then 'Give no more than the open lots, and none before T+1.'
        when 'lots' then 'Give the number of bonds, not of lots.'
        when 'position' then 'Check the report against the position at expiry.'
    end as remedy,
    source_file,
    source_line
from faults
where fault is not null
union all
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
