-- Each live order, with the reason why it cannot be honoured, if there is one. Orders are carried out at 23:50, so the
-- open day takes only those for a contract that has already expired.
select
    days.trading_day,
    orders.order_id,
    orders.ordered_at,
    orders.account,
    coalesce(codes.contract, orders.contract) as contract,
    orders.action,
    orders.quantity,
    case
        when contracts.contract is null then 'the contract is not in circulation that day'
        when orders.action = 'exit'
            then case
                when contracts.kind <> 'perpetual' then 'only a perpetual can be exited'
                when windows.contract is null then 'the day has no exit window'
                when orders.ordered_at < windows.opens_at or orders.ordered_at >= windows.closes_at
                    then 'it came outside the exit window'
                when contracts.is_expiry_day then 'the perpetual expires that day'
                when coalesce(futures.is_expiry_day, true) then 'the target future has expired'
            end
        when contracts.kind = 'premium_option' then 'a premium option is exercised automatically, at expiry only'
        when contracts.kind <> 'margined_option' then 'the contract is not an option'
        when orders.action = 'decline'
            then case when not contracts.is_expiry_day then 'a decline counts on the expiry day only' end
        when contracts.is_expiry_day then 'exercise is automatic on the expiry day'
        when contracts.exercise_style = 'european' then 'the option is European'
        when coalesce(futures.is_expiry_day, true) then 'the underlying future has expired or is not in contracts'
    end as void_reason
from {{ ref('stg_exercise_orders') }} as orders
inner join {{ ref('int_calendar') }} as calendar on cast(orders.ordered_at as date) = calendar.calendar_date
inner join {{ ref('int_days') }} as days on calendar.trading_day = days.trading_day
left join {{ ref('int_contract_codes') }} as codes on orders.contract = codes.code
left join {{ ref('int_contract_days') }} as contracts
    on days.trading_day = contracts.trading_day and codes.contract = contracts.contract
left join {{ ref('int_exit_windows') }} as windows
    on days.trading_day = windows.trading_day and codes.contract = windows.contract
left join {{ ref('int_contract_days') }} as futures
    on
        days.trading_day = futures.trading_day
        and futures.contract
        = case when orders.action = 'exit' then windows.target_contract else contracts.underlying end
where
    days.takes_events
    and orders.status is null
    and (days.as_of is null or contracts.expires and orders.ordered_at <= days.as_of)
