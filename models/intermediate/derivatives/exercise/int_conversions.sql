-- The contracts that turn into a future in each round, by their holder's choice or not.
with unmatched as (
    select
        results.trading_day,
        results.contract,
        results.account,
        results.unmatched
    from {{ ref('int_order_matching') }} as results
    cross join {{ ref('int_book') }} as book
    where book.book = 'market'
    union all
    select
        trading_day,
        contract,
        account,
        quantity as unmatched
    from {{ ref('int_allocations') }}
    where is_binding and kind = 'unmatched'
),

account_unmatched as (
    select
        trading_day,
        contract,
        account,
        sum(unmatched) as unmatched
    from unmatched
    group by trading_day, contract, account
),

converted as (
    select
        rounds.trading_day,
        rounds.contract,
        rounds.account,
        false as is_imposed,
        case when rounds.held < 0 then -rounds.executed else rounds.executed end as quantity,
        -coalesce(account_unmatched.unmatched, 0) as payments_received
    from {{ ref('int_exercise_rounds') }} as rounds
    left join account_unmatched
        on
            rounds.trading_day = account_unmatched.trading_day
            and rounds.contract = account_unmatched.contract
            and rounds.account = account_unmatched.account
    where rounds.executed > 0
    union all
    select
        trading_day,
        contract,
        account,
        true as is_imposed,
        case when held < 0 then -imposed else imposed end as quantity,
        imposed as payments_received
    from {{ ref('int_exercise_rounds') }}
    where imposed > 0
),

-- In a member's book the market takes the other side of each.
both_sides as (
    select * from converted
    union all
    select
        converted.trading_day,
        converted.contract,
        'MARKET' as account,
        not converted.is_imposed as is_imposed,
        -sum(converted.quantity) as quantity,
        -sum(converted.payments_received) as payments_received
    from converted
    cross join {{ ref('int_book') }} as book
    where book.book = 'member'
    group by converted.trading_day, converted.contract, converted.is_imposed
)

select
    trading_day,
    contract,
    account,
    is_imposed,
    cast(quantity as bigint) as quantity,
    cast(payments_received as bigint) as payments_received
from both_sides
