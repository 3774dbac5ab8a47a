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
    from {{ ref('int_ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
    where futures.side = 'buy' and deliveries.book = 'market'
),

ends as (
    select contract, last_lot, 'sell' as side from sellers
    union all
    select contract, last_lot, 'buy' as side from buyers
),

-- A lot belongs to the seller and the buyer whose lots end next. Trying every seller with every buyer is quadratic.
neighbours as (
    select distinct
        contract,
        min(case when side = 'sell' then last_lot end) over from_here_on as sellers_last_lot,
        min(case when side = 'buy' then last_lot end) over from_here_on as buyers_last_lot
    from ends
    window from_here_on as (partition by contract order by last_lot desc)
),

paired as (
    select
        buyers.contract,
        buyers.account,
        sellers.issue,
        shared_lots(sellers.lots, sellers.last_lot, buyers.lots, buyers.last_lot) as lots
    from neighbours
    inner join sellers on neighbours.contract = sellers.contract and neighbours.sellers_last_lot = sellers.last_lot
    inner join buyers on neighbours.contract = buyers.contract and neighbours.buyers_last_lot = buyers.last_lot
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
