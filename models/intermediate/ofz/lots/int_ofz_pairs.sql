-- Each issue's undelivered lots are paired in order of account. A seller's faults are its last lots. A lot that both
-- sides had ordered would have traded, so a buyer's faults fall first on the lots that the seller offered.
with undelivered as (
    select
        performance.trading_day,
        performance.stage,
        performance.contract,
        performance.issue,
        performance.account,
        performance.side,
        performance.at_fault_lots,
        performance.open_lots + performance.failed_lots as lots,
        deliveries.book
    from {{ ref('int_ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    where performance.open_lots + performance.failed_lots > 0
),

queued as (
    select
        *,
        cast(sum(lots) over (partition by contract, trading_day, issue, side order by account) as bigint) as last_lot
    from undelivered
    where book = 'market'
),

-- A lot belongs to the seller and the buyer whose lots end next. Trying every seller with every buyer is quadratic.
neighbours as (
    select distinct
        contract,
        trading_day,
        issue,
        min(case when side = 'sell' then last_lot end) over from_here_on as sellers_last_lot,
        min(case when side = 'buy' then last_lot end) over from_here_on as buyers_last_lot
    from queued
    window from_here_on as (partition by contract, trading_day, issue order by last_lot desc)
),

-- Pairing what is left in the same order gives the same pairs again, unless trades went across them.
paired as (
    select
        sellers.trading_day,
        sellers.stage,
        sellers.contract,
        sellers.issue,
        sellers.account as seller,
        buyers.account as buyer,
        shared_lots(sellers.lots, sellers.last_lot, buyers.lots, buyers.last_lot) as lots,
        shared_lots(
            sellers.lots - sellers.at_fault_lots, sellers.last_lot - sellers.at_fault_lots, buyers.lots, buyers.last_lot
        ) as offered_lots,
        buyers.at_fault_lots as buyers_faults
    from neighbours
    inner join queued as sellers
        on
            neighbours.contract = sellers.contract
            and neighbours.trading_day = sellers.trading_day
            and neighbours.issue = sellers.issue
            and neighbours.sellers_last_lot = sellers.last_lot
    inner join queued as buyers
        on
            neighbours.contract = buyers.contract
            and neighbours.trading_day = buyers.trading_day
            and neighbours.issue = buyers.issue
            and neighbours.buyers_last_lot = buyers.last_lot
    where sellers.side = 'sell' and buyers.side = 'buy'
),

counted as (
    select
        *,
        cast(sum(offered_lots) over (partition by contract, trading_day, issue, buyer order by seller) as bigint)
            as last_offered,
        cast(sum(offered_lots) over (partition by contract, trading_day, issue, buyer) as bigint) as all_offered,
        cast(sum(lots - offered_lots) over (partition by contract, trading_day, issue, buyer order by seller) as bigint)
            as last_unoffered
    from paired
    where lots > 0
),

blamed as (
    select
        *,
        served_lots(offered_lots, last_offered, buyers_faults) as buyer_fault_lots,
        served_lots(lots - offered_lots, last_unoffered, buyers_faults - all_offered) as both_fault_lots
    from counted
)

select
    trading_day,
    stage,
    contract,
    issue,
    seller,
    buyer,
    lots,
    lots - offered_lots - both_fault_lots as seller_fault_lots,
    buyer_fault_lots,
    both_fault_lots
from blamed
union all
-- The market's orders are not in a member's book: it is at fault exactly where the account is not.
select
    trading_day,
    stage,
    contract,
    issue,
    case when side = 'sell' then account else 'MARKET' end as seller,
    case when side = 'buy' then account else 'MARKET' end as buyer,
    lots,
    case when side = 'sell' then at_fault_lots else lots - at_fault_lots end as seller_fault_lots,
    case when side = 'buy' then at_fault_lots else lots - at_fault_lots end as buyer_fault_lots,
    0 as both_fault_lots
from undelivered
where book = 'member'
