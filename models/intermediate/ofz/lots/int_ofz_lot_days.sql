with delivered as (
    select contract, stage, account, side, issue, sum(lots) as lots
    from {{ ref('int_ofz_trade_sides') }}
    group by contract, stage, account, side, issue
),

running as (
    select
        lots.contract,
        lots.account,
        lots.side,
        lots.issue,
        lots.lots,
        stages.stage,
        stages.trading_day,
        stages.takes_delivery,
        stages.has_closed,
        stages.is_reported,
        cast(coalesce(delivered.lots, 0) as bigint) as delivered_lots,
        lots.lots - cast(sum(coalesce(delivered.lots, 0)) over (
            partition by lots.contract, lots.account, lots.issue order by stages.stage
        ) as bigint) as undelivered_lots
    from {{ ref('int_ofz_lots') }} as lots
    inner join {{ ref('int_ofz_stages') }} as stages on lots.contract = stages.contract
    left join delivered
        on
            lots.contract = delivered.contract
            and stages.stage = delivered.stage
            and lots.account = delivered.account
            and lots.side = delivered.side
            and lots.issue = delivered.issue
    where stages.has_begun
)

select
    *,
    case when takes_delivery then undelivered_lots + delivered_lots else 0 end as due_lots
from running
