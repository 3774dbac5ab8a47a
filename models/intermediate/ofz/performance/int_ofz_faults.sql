-- A seller's faults are its last lots. A lot that both sides had ordered would have traded, so a buyer's faults fall
-- first on the lots that the seller offered. The market's orders are not in a member's book: it is at fault exactly
-- where the account is not.
with pairs as (
    select
        pairs.*,
        coalesce(sellers.covered_lots, buyers.at_fault_lots) as sellers_offers,
        coalesce(buyers.at_fault_lots, sellers.covered_lots) as buyers_faults
    from {{ ref('int_ofz_pairs') }} as pairs
    inner join {{ ref('int_ofz_stages') }} as stages on pairs.contract = stages.contract and pairs.stage = stages.stage
    left join {{ ref('int_ofz_performance') }} as sellers
        on
            pairs.contract = sellers.contract and pairs.stage = sellers.stage
            and pairs.issue = sellers.issue and pairs.seller = sellers.account
    left join {{ ref('int_ofz_performance') }} as buyers
        on
            pairs.contract = buyers.contract and pairs.stage = buyers.stage
            and pairs.issue = buyers.issue and pairs.buyer = buyers.account
    where stages.takes_delivery
),

within_the_book as (
    select * from pairs
    where seller <> 'MARKET' and buyer <> 'MARKET'
),

by_seller as (
    select
        *,
        cast(sum(lots) over (partition by contract, stage, issue, seller order by buyer) as bigint) as last_lot
    from within_the_book
),

offered as (
    select *, served_lots(lots, last_lot, sellers_offers) as offered_lots from by_seller
),

by_buyer as (
    select
        *,
        cast(sum(offered_lots) over (partition by contract, stage, issue, buyer) as bigint) as all_offered,
        cast(sum(offered_lots) over sellers_so_far as bigint) as last_offered,
        cast(sum(lots - offered_lots) over sellers_so_far as bigint) as last_unoffered
    from offered
    window sellers_so_far as (partition by contract, stage, issue, buyer order by seller)
),

blamed as (
    select
        *,
        served_lots(offered_lots, last_offered, buyers_faults) as buyer_fault_lots,
        served_lots(lots - offered_lots, last_unoffered, buyers_faults - all_offered) as both_fault_lots
    from by_buyer
)

select
    trading_day, stage, contract, issue, seller, buyer,
    lots - offered_lots - both_fault_lots as seller_fault_lots, buyer_fault_lots, both_fault_lots
from blamed
union all
select
    trading_day, stage, contract, issue, seller, buyer,
    lots - sellers_offers as seller_fault_lots, buyers_faults as buyer_fault_lots, 0 as both_fault_lots
from pairs
where seller = 'MARKET' or buyer = 'MARKET'
