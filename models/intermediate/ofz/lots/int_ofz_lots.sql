-- Sellers' lots are lined up by account and issue, and buyers' lots by account. A buyer receives the issues of the
-- lots that stand beside its own. In a member's book, and for lots brought in, the issues are given.
with held as (
    select contract, account, side, issue, lots from {{ ref('int_ofz_named_lots') }}
    where side = 'sell'
    union all
    select futures.contract, futures.account, futures.side, cast(null as string) as issue, futures.lots
    from {{ ref('int_ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
    where futures.side = 'buy' and deliveries.book = 'market'
),

paired as ({{ side_by_side('held', ['contract']) }})

select contract, account, side, issue, lots from {{ ref('int_ofz_named_lots') }}
union all
select contract, buyer as account, 'buy' as side, issue, cast(sum(paired_lots) as bigint) as lots
from paired
group by contract, buyer, issue
union all
select opening.contract, opening.account, opening.side, opening.issue, opening.lots
from {{ ref('int_ofz_opening_lots') }} as opening
inner join {{ ref('int_ofz_deliveries') }} as deliveries on opening.contract = deliveries.contract
where deliveries.is_brought_in
