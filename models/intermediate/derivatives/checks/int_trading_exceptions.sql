select {{ exception(
    'trade_outside_hours', 'trades.trading_day', instrument='trades.contract', reference='trades.trade_id',
    message=sentence('The trade at {trades.traded_at} is outside trading hours; it is booked all the same.')
) }}
from {{ ref('int_trades') }} as trades
inner join {{ ref('int_days') }} as days on trades.trading_day = days.trading_day
where
    trades.traded_at >= cast(days.trading_day as timestamp)
    and trades.traded_at not between days.trading_start_at and days.mtm_session_at

union all

select {{ exception(
    'order_void', 'trading_day', account='account', instrument='contract', reference='order_id',
    message=sentence('The {action} order for {quantity} is not honoured: {void_reason}.')
) }}
from {{ ref('int_exercise_orders') }}
where void_reason is not null

union all

select {{ exception(
    'order_exceeds_position', 'trading_day', account='account', instrument='contract', reference='order_id',
    message=sentence('The {action} order is for {quantity}, but the position leaves room for {honoured}.')
) }}
from {{ ref('int_order_results') }}
where honoured < quantity

union all

select {{ exception(
    'assignment_assumed', 'rounds.trading_day', account='rounds.account', instrument='rounds.contract',
    message=sentence('No allocation was delivered, so {rounds.imposed} of {-rounds.held} are taken as assigned.')
) }}
from {{ ref('int_rounds') }} as rounds
inner join {{ ref('int_round_holdings') }} as holdings
    on
        rounds.trading_day = holdings.trading_day
        and rounds.contract = holdings.contract
        and rounds.account = holdings.account
where holdings.is_member_book and holdings.allocated is null and holdings.expiry_halves > 0 and rounds.held < 0

union all

select {{ exception(
    'allocation_ignored', 'trading_day', account='account', instrument='contract', reference='kind',
    message="'A whole-market book makes its own allocations, so this row is not used.'"
) }}
from {{ ref('int_allocations') }}
where not is_binding
