{{ attach_to('position_results') }}

-- In a book that has `clients`, the open lots are the position, and each day's realised result plus the change in the
-- open result is that day's margin and premium. So in all:
--     realised so far + open result = earned at the opening + all margin + all premium
with days as (
    select trading_day, previous_trading_day from {{ ref('int_days') }}
    where is_cleared and exists (select 1 from {{ ref('stg_clients') }})
),

open_results as (
    select trading_day, account, contract, open_result from {{ ref('position_results') }}
    union all
    select trading_day, account, contract, open_result from {{ carried('position_results') }}
    union all
    select book_start.opening_day as trading_day, given.account, codes.contract, max(given.earned) as open_result
    from {{ ref('stg_opening_positions') }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed and given.earned <> 0
    group by book_start.opening_day, given.account, codes.contract
),

by_positions as (
    select
        days.trading_day, positions.account, positions.contract, positions.pos_end as quantity,
        positions.vm + positions.premium as result, positions.vm + positions.premium as lots_result
    from {{ ref('positions') }} as positions
    inner join days on positions.trading_day = days.trading_day
    union all
    select
        days.trading_day, open_results.account, open_results.contract, 0 as quantity,
        open_results.open_result as result, open_results.open_result as lots_result
    from open_results
    inner join days on open_results.trading_day = days.previous_trading_day
),

by_lots as (
    select trading_day, account, contract, quantity, open_result + realised_result as result, open_result as lots_result
    from {{ ref('position_results') }}
    union all
    select trading_day, account, contract, 0 as quantity, 0 as result, result as lots_result
    from {{ ref('closed_lots') }}
)

{{ gaps('by_positions', 'by_lots', ['trading_day', 'account', 'contract'], ['quantity', 'result', 'lots_result']) }}
