-- At each day's close an issue's undelivered lots are paired in order of account. That gives the same pairs again,
-- unless trades went across them. In a member's book every account faces the market.
with undelivered as (
    select
        lots.trading_day,
        lots.stage,
        lots.is_reported,
        lots.contract,
        lots.issue,
        lots.account,
        lots.side,
        lots.undelivered_lots as lots,
        deliveries.book
    from {{ ref('int_ofz_lot_days') }} as lots
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on lots.contract = deliveries.contract
    where lots.has_closed and lots.undelivered_lots > 0
),

paired as ({{ side_by_side('undelivered', ['contract', 'stage', 'issue']) }})

select trading_day, stage, is_reported, contract, issue, account as seller, buyer, paired_lots as lots
from paired
where book = 'market'
union all
select
    trading_day, stage, is_reported, contract, issue,
    case when side = 'sell' then account else 'MARKET' end as seller,
    case when side = 'buy' then account else 'MARKET' end as buyer,
    lots
from undelivered
where book = 'member'
