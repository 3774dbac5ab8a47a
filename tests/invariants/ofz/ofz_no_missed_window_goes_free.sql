{{ attach_to('ofz_performance') }}

-- Counted from the report that it was sent, an account is at fault for each lot that it neither traded nor validly
-- ordered in that lot's own window, up to what it left undelivered.
with moves as (
    select delivery_day as trading_day, contract, account, issue, order_window, lots from {{ ref('ofz_obligations') }}
    union all
    select trading_day, contract, account, issue, order_window, -lots as lots from {{ ref('int_ofz_trade_sides') }}
    union all
    select trading_day, contract, account, issue, order_window, -covered_lots as lots
    from {{ ref('ofz_order_verdicts') }}
),

windows as (
    select trading_day, contract, account, issue, greatest(sum(lots), 0) as missed_lots
    from moves
    group by trading_day, contract, account, issue, order_window
),

expected as (
    select
        days.trading_day,
        days.contract,
        days.account,
        days.issue,
        least(sum(windows.missed_lots), days.open_lots + days.failed_lots) as at_fault_lots
    from {{ ref('ofz_performance') }} as days
    inner join windows
        on
            days.trading_day = windows.trading_day
            and days.contract = windows.contract
            and days.account = windows.account
            and days.issue = windows.issue
    group by days.trading_day, days.contract, days.account, days.issue, days.open_lots, days.failed_lots
)

{{ gaps('expected', ref('ofz_performance'), ['trading_day', 'contract', 'account', 'issue'], ['at_fault_lots']) }}
