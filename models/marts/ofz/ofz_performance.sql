with covered as (
    select
        trading_day,
        contract,
        account,
        issue,
        sum(covered_lots) as lots
    from {{ ref('ofz_order_verdicts') }}
    group by trading_day, contract, account, issue
),

days as (
    select
        lots.*,
        cast(least(coalesce(covered.lots, 0), lots.undelivered_lots) as bigint) as covered_lots
    from {{ ref('int_ofz_lot_days') }} as lots
    left join covered
        on
            lots.trading_day = covered.trading_day
            and lots.contract = covered.contract
            and lots.account = covered.account
            and lots.issue = covered.issue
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
    covered_lots,
    case when takes_delivery then undelivered_lots - covered_lots else 0 end as at_fault_lots,
    lots - undelivered_lots as delivered_to_date_lots,
    case when stage = 2 then undelivered_lots else 0 end as failed_lots,
    case when stage < 2 then undelivered_lots else 0 end as open_lots
from days
