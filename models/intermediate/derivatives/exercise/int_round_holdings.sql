-- Each day on which a contract is exercised or exited is one of its rounds. This is what every account brings to a
-- round: its position from the market alone, and what it asked for or was allocated.
with instructions as (
    select
        trading_day,
        contract,
        account,
        action as kind,
        quantity
    from {{ ref('int_exercise_orders') }}
    where void_reason is null
    union all
    select
        trading_day,
        contract,
        account,
        kind,
        quantity
    from {{ ref('int_allocations') }}
    where is_binding and is_possible
),

asked as (
    select
        trading_day,
        contract,
        account,
        sum(case when kind in ('exercise', 'exit') then quantity end) as ordered,
        sum(case when kind = 'decline' then quantity end) as declined,
        max(case when kind in ('assigned', 'forced') then quantity end) as allocated
    from instructions
    group by trading_day, contract, account
),

event_days as (
    select
        trading_day,
        contract
    from asked
    union
    select
        trading_day,
        contract
    from {{ ref('int_contract_days') }}
    where kind = 'margined_option' and expires and takes_events
),

market_positions as (
    select
        event_days.trading_day,
        event_days.contract,
        changes.account,
        sum(changes.quantity) as market_position
    from event_days
    inner join {{ ref('int_market_changes') }} as changes
        on event_days.contract = changes.contract and event_days.trading_day >= changes.trading_day
    where changes.account <> 'MARKET'
    group by event_days.trading_day, event_days.contract, changes.account
)

select
    cast(dense_rank() over (partition by held.contract order by held.trading_day) as bigint) as round_number,
    held.trading_day,
    held.contract,
    held.account,
    cast(held.market_position as bigint) as market_position,
    cast(coalesce(asked.ordered, 0) as bigint) as ordered,
    cast(coalesce(asked.declined, 0) as bigint) as declined,
    asked.allocated,
    contracts.kind = 'perpetual' as is_exit,
    book.book = 'member' as is_member_book,
    -- Halves of a position that expiry exercises: two in the money, one at the money.
    case when contracts.is_expiry_day then cast(sign(contracts.moneyness) as int) + 1 end as expiry_halves,
    case when contracts.option_type = 'call' then 1 else 0 end as rounds_up
from market_positions as held
cross join {{ ref('int_book') }} as book
inner join {{ ref('int_contract_days') }} as contracts
    on held.trading_day = contracts.trading_day and held.contract = contracts.contract
left join
    asked
    on held.trading_day = asked.trading_day and held.contract = asked.contract and held.account = asked.account
