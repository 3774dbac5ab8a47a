{%- set buyers_pairs = 'partition by contract, trading_day, issue, buyer' -%}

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
    from {{ ref('ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    where performance.open_lots + performance.failed_lots > 0
),

queued as (
    select *, {{ ahead('lots', 'partition by contract, trading_day, issue, side order by account') }} as lots_ahead
    from undelivered
    where book = 'market'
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
        {{ shared_lots('sellers', 'buyers') }} as lots,
        sellers.lots - sellers.at_fault_lots as sellers_cover,
        buyers.at_fault_lots as buyers_faults
    from queued as sellers
    inner join queued as buyers
        on
            sellers.contract = buyers.contract
            and sellers.trading_day = buyers.trading_day
            and sellers.issue = buyers.issue
            and {{ side_by_side('sellers', 'buyers') }}
    where sellers.side = 'sell' and buyers.side = 'buy'
),

offered as (
    select
        *,
        {{ served('lots', 'sellers_cover', 'partition by contract, trading_day, issue, seller order by buyer') }}
            as offered_lots
    from paired
),

-- A lot that both sides had ordered would have traded, so a buyer's faults fall first on lots that were offered.
blamed as (
    select
        *,
        {{ served('offered_lots', 'buyers_faults', buyers_pairs ~ ' order by seller') }} as buyer_fault_lots,
        {{ served(
            'lots - offered_lots',
            'buyers_faults - sum(offered_lots) over (' ~ buyers_pairs ~ ')',
            buyers_pairs ~ ' order by seller'
        ) }} as both_fault_lots
    from offered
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
