with sellers as (
    select
        *,
        {{ ahead('lots', 'partition by contract order by account, issue nulls last') }} as lots_ahead
    from {{ ref('int_ofz_named_lots') }}
    where side = 'sell'
),

buyers as (
    select
        futures.contract,
        futures.account,
        futures.lots,
        {{ ahead('futures.lots', 'partition by futures.contract order by futures.account') }} as lots_ahead
    from {{ ref('ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
    where futures.side = 'buy' and deliveries.book = 'market'
)

select
    contract,
    account,
    side,
    issue,
    lots
from {{ ref('int_ofz_named_lots') }}
union all
select
    buyers.contract,
    buyers.account,
    'buy' as side,
    sellers.issue,
    {{ whole('sum(' ~ shared_lots('sellers', 'buyers') ~ ')') }} as lots
from buyers
inner join sellers on buyers.contract = sellers.contract and {{ side_by_side('sellers', 'buyers') }}
group by buyers.contract, buyers.account, sellers.issue
union all
select
    opening.contract,
    opening.account,
    opening.side,
    opening.issue,
    opening.lots
from {{ ref('int_ofz_opening_lots') }} as opening
inner join {{ ref('int_ofz_deliveries') }} as deliveries on opening.contract = deliveries.contract
where deliveries.is_brought_in
