-- Trades, orders and assignments that need a look. A table, so that the trades need not be kept until the build ends.
select
    trades.trading_day, 'trade_outside_hours' as kind,
    null as account, trades.contract as instrument, trades.trade_id as reference, 0 as amount,
    concat('The trade at ', trades.traded_at, ' is outside trading hours; it is booked all the same.') as message
from {{ ref('int_trades') }} as trades
inner join {{ ref('int_days') }} as days on trades.trading_day = days.trading_day
where
    trades.traded_at >= cast(days.trading_day as timestamp)
    and trades.traded_at not between days.trading_start_at and days.mtm_session_at

union all

select
    trading_day, 'order_void' as kind,
    account, contract as instrument, order_id as reference, 0 as amount,
    concat('The ', action, ' order for ', quantity, ' is not honoured: ', void_reason, '.') as message
from {{ ref('int_exercise_orders') }}
where void_reason is not null

union all

select
    trading_day, 'order_exceeds_position' as kind,
    account, contract as instrument, order_id as reference, 0 as amount,
    concat(
        'The ', action, ' order is for ', quantity, ', but the position leaves room for ', honoured, '.'
    ) as message
from {{ ref('int_order_matching') }}
where honoured < quantity

union all

select
    rounds.trading_day, 'assignment_assumed' as kind,
    rounds.account, rounds.contract as instrument, null as reference, 0 as amount,
    concat(
        'No allocation was delivered, so ', rounds.imposed, ' of ', -rounds.held, ' are taken as assigned.'
    ) as message
from {{ ref('int_exercise_rounds') }} as rounds
inner join {{ ref('int_round_holdings') }} as holdings
    on
        rounds.trading_day = holdings.trading_day
        and rounds.contract = holdings.contract
        and rounds.account = holdings.account
where holdings.is_member_book and holdings.allocated is null and holdings.expiry_halves > 0 and rounds.held < 0

union all

select
    allocations.trading_day, 'allocation_ignored' as kind,
    allocations.account, allocations.contract as instrument, allocations.kind as reference, 0 as amount,
    'A whole-market book makes its own allocations, so this row is not used.' as message
from {{ ref('int_allocations') }} as allocations
where not allocations.is_binding
