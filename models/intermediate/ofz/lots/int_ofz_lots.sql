-- Sellers' lots are lined up by account and issue, and buyers' lots by account. A buyer receives the issues of the
-- lots that stand beside its own. In a member's book, and for lots brought in, the issues are given.
with sellers as (
    select
        *,
        cast(sum(lots) over (partition by contract order by account, issue nulls last) as bigint) as last_lot
    from {{ ref('int_ofz_named_lots') }}
    where side = 'sell'
),

buyers as (
    select
        futures.contract,
        futures.account,
        futures.lots,
        cast(sum(futures.lots) over (partition by futures.contract order by futures.account) as bigint) as last_lot
    from {{ ref('ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
    where futures.side = 'buy' and deliveries.book = 'market'
),

paired as (
    select
        buyers.contract,
        buyers.account,
        sellers.issue,
        shared_lots(sellers.lots, sellers.last_lot, buyers.lots, buyers.last_lot) as lots
    from buyers
    inner join sellers on buyers.contract = sellers.contract
)

select contract, account, side, issue, lots from {{ ref('int_ofz_named_lots') }}
union all
select contract, account, 'buy' as side, issue, cast(sum(lots) as bigint) as lots
from paired
where lots > 0
group by contract, account, issue
union all
select opening.contract, opening.account, opening.side, opening.issue, opening.lots
from {{ ref('int_ofz_opening_lots') }} as opening
inner join {{ ref('int_ofz_deliveries') }} as deliveries on opening.contract = deliveries.contract
where deliveries.is_brought_in
