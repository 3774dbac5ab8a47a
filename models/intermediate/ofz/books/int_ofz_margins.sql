-- Each lot keeps T's base margin blocked until it is delivered, or until T+2 ends the obligation.
-- Margin moves in the mark-to-market session, so only a whole day has a row.
with lots as (
    select
        trading_day,
        contract,
        account,
        sum(due_lots) as due_lots,
        sum(case when due_lots = 0 then open_lots else 0 end) as new_lots,
        sum(delivered_lots) as delivered_lots,
        sum(failed_lots) as failed_lots,
        sum(open_lots) as open_lots
    from {{ ref('int_ofz_performance') }}
    group by trading_day, contract, account
)

select
    lots.trading_day,
    lots.contract,
    lots.account,
    deliveries.base_margin,
    times(lots.due_lots, deliveries.base_margin) as blocked_beg,
    times(lots.new_lots, deliveries.base_margin) as newly_blocked,
    times(lots.delivered_lots, deliveries.base_margin) as released_on_delivery,
    times(lots.failed_lots, deliveries.base_margin) as released_on_failure,
    times(lots.open_lots, deliveries.base_margin) as blocked_end,
    cast(lots.open_lots as bigint) as open_lots
from lots
inner join {{ ref('int_ofz_deliveries') }} as deliveries on lots.contract = deliveries.contract
inner join {{ ref('int_ofz_stages') }} as stages
    on lots.contract = stages.contract and lots.trading_day = stages.trading_day
where stages.is_whole
