with allocations as (
    select
        allocations.*,
        coalesce(case when allocations.kind = 'unmatched' then rounds.executed else rounds.imposed end, 0) as room
    from {{ ref('int_allocations') }} as allocations
    left join {{ ref('int_rounds') }} as rounds
        on
            allocations.trading_day = rounds.trading_day
            and allocations.contract = rounds.contract
            and allocations.account = rounds.account
    where allocations.is_binding
)

select {{ refusal(
    "'allocations'", "'quantity'", sentence('{kind} {contract} of {account} on {trading_day}'), 'quantity',
    'the allocation is more than the position, the orders or the day allow',
    'Check it against the position, the exit orders and exit_windows.', 'allocations'
) }}
from allocations
where quantity > case when is_possible then room else 0 end

union all

select distinct {{ refusal(
    "'contracts'", "'kind'",
    sentence('{trades.contract}, opened from {trades.origin_contract} on {trades.trading_day}'),
    'contracts.kind', 'exercise and exit can open a dated future only',
    'Correct the underlying of the option, or the target in exit_windows.'
) }}
from {{ ref('int_conversion_trades') }} as trades
inner join {{ ref('int_contract_days') }} as contracts
    on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
where trades.reason like 'opened%' and contracts.kind <> 'future'

union all

select {{ refusal(
    "'trades'", "'buyer, seller'", sentence('trading day {first_market_day}'), "'MARKET'",
    'a whole-market book has a trade or transfer with one side only, or opening positions that do not net to zero',
    'Supply the other side, or clear it as a member book.'
) }}
from {{ ref('int_book') }}
where book = 'market' and first_market_day is not null
