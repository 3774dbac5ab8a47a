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

select
    'allocations' as input_name,
    'quantity' as column_name,
    concat(kind, ' ', contract, ' of ', account, ' on ', trading_day) as row_key,
    cast(quantity as string) as bad_value,
    'the allocation is more than the position, the orders or the day allow' as cause,
    'Check it against the position, the exit orders and exit_windows.' as remedy,
    allocations.source_file,
    allocations.source_line
from allocations
where quantity > case when is_possible then room else 0 end

union all

select distinct
    'contracts' as input_name,
    'kind' as column_name,
    concat(trades.contract, ', opened from ', trades.origin_contract, ' on ', trades.trading_day) as row_key,
    cast(contracts.kind as string) as bad_value,
    'exercise and exit can open a dated future only' as cause,
    'Correct the underlying of the option, or the target in exit_windows.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_conversion_trades') }} as trades
inner join {{ ref('int_contract_days') }} as contracts
    on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
where trades.reason like 'opened%' and contracts.kind <> 'future'

union all

select
    'trades' as input_name,
    'buyer, seller' as column_name,
    concat('trading day ', first_market_day) as row_key,
    'MARKET' as bad_value,
    'a whole-market book has a trade or transfer with one side only, or opening positions that do not net to zero' as cause,
    'Supply the other side, or clear it as a member book.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_book') }}
where book = 'market' and first_market_day is not null
