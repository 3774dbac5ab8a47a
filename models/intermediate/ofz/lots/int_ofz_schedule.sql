-- An account's undelivered lots, in order of issue, are spread evenly over the next day's windows.
-- The odd lots go to the earlier windows.
with owed as (
    select
        contract,
        stage,
        account,
        side,
        issue,
        undelivered_lots as lots,
        cast(sum(undelivered_lots) over (partition by contract, stage, account order by issue) as bigint) as last_lot,
        cast(sum(undelivered_lots) over (partition by contract, stage, account) as bigint) as all_lots
    from {{ ref('int_ofz_lot_days') }}
    where is_reported and undelivered_lots > 0
),

shares as (
    select
        owed.*,
        windows.trading_day as delivery_day,
        windows.order_window,
        windows.opens_at,
        windows.closes_at,
        windows.state,
        whole_quotient(owed.all_lots + windows.windows_in_day - windows.order_window, windows.windows_in_day) as share
    from owed
    inner join {{ ref('int_ofz_order_windows') }} as windows
        on owed.contract = windows.contract and owed.stage + 1 = windows.stage
),

slots as (
    select
        *,
        cast(sum(share) over (partition by contract, stage, account, issue order by order_window) as bigint)
            as last_of_share
    from shares
)

select
    contract,
    stage as report_stage,
    delivery_day,
    account,
    side,
    issue,
    order_window,
    opens_at,
    closes_at,
    state,
    lots as issue_lots,
    shared_lots(lots, last_lot, share, last_of_share) as lots
from slots
where shared_lots(lots, last_lot, share, last_of_share) > 0
