-- An account is at fault for the sum of the day's gaps in an issue, up to the lots of it that are undelivered.
-- Lots still undelivered after T+2 have failed.
with gaps as (
    select trading_day, contract, account, issue, cast(sum(gap_lots) as bigint) as lots
    from {{ ref('int_ofz_window_states') }}
    group by trading_day, contract, account, issue
),

days as (
    select
        lots.*,
        least(coalesce(gaps.lots, 0), lots.undelivered_lots) as at_fault_lots
    from {{ ref('int_ofz_lot_days') }} as lots
    left join gaps
        on
            lots.trading_day = gaps.trading_day
            and lots.contract = gaps.contract
            and lots.account = gaps.account
            and lots.issue = gaps.issue
    where lots.has_closed
)

select
    trading_day,
    stage,
    contract,
    account,
    issue,
    side,
    lots as position_lots,
    due_lots,
    delivered_lots,
    case when takes_delivery then undelivered_lots - at_fault_lots else 0 end as covered_lots,
    at_fault_lots,
    lots - undelivered_lots as delivered_to_date_lots,
    case when stage = 2 then undelivered_lots else 0 end as failed_lots,
    case when stage < 2 then undelivered_lots else 0 end as open_lots
from days
