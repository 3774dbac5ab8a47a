{{ config(materialized='ephemeral') }}

-- Allocations, exercises, exits and expiries that cannot be carried out.
with allocations as (
    select
        allocations.*,
        coalesce(case when allocations.kind = 'unmatched' then rounds.executed else rounds.imposed end, 0) as room
    from {{ ref('int_allocations') }} as allocations
    left join {{ ref('int_exercise_rounds') }} as rounds
        on
            allocations.trading_day = rounds.trading_day
            and allocations.contract = rounds.contract
            and allocations.account = rounds.account
    where allocations.is_binding
),

contracts as (
    select * from {{ ref('int_contract_days') }}
),

-- An exit swaps one contract for one, so on the same underlying the two are worth about the same.
exits as (
    select
        windows.*,
        case
            -- A short code, such as GLZ6, begins with the asset's.
            when targets.asset <> perpetuals.exit_asset and targets.asset not like perpetuals.exit_asset || '__'
                then concat('it is on ', targets.asset, ', not ', perpetuals.exit_asset)
            when perpetuals.asset_class <> targets.asset_class
                then concat('it is of the class ', targets.asset_class, ', not ', perpetuals.asset_class)
            when
                days.is_cleared and abs(targets.contract_value - perpetuals.contract_value)
                > percent_of(abs(perpetuals.contract_value), days.exit_value_gap_pct)
                then concat('one contract is worth ', targets.contract_value, ', not about ', perpetuals.contract_value)
        end as mismatch
    from {{ ref('int_exit_windows') }} as windows
    inner join {{ ref('int_days') }} as days on windows.trading_day = days.trading_day
    inner join contracts as perpetuals
        on windows.trading_day = perpetuals.trading_day and windows.contract = perpetuals.contract
    inner join contracts as targets
        on windows.trading_day = targets.trading_day and windows.target_contract = targets.contract
    where perpetuals.kind = 'perpetual' and targets.kind = 'future'
)

select
    'allocations' as input_name, 'quantity' as column_name,
    concat(kind, ' ', contract, ' of ', account, ' on ', trading_day) as row_key,
    cast(quantity as string) as bad_value,
    'the allocation is more than the position, the orders or the day allow' as cause,
    'Check it against the position, the exit orders and exit_windows.' as remedy,
    source_file, source_line
from allocations
where quantity > case when is_possible then room else 0 end

union all

select
    'exit_windows' as input_name, 'target_contract' as column_name,
    concat(contract, ' on ', trading_day) as row_key,
    target_contract as bad_value,
    concat('the target is not a future on the same underlying: ', mismatch) as cause,
    'Name a future on the underlying of the perpetual, or correct its asset in contracts.' as remedy,
    source_file, source_line
from exits
where mismatch is not null

union all

select distinct
    'contracts' as input_name, 'kind' as column_name,
    concat(trades.contract, ', opened from ', trades.origin_contract, ' on ', trades.trading_day) as row_key,
    contracts.kind as bad_value,
    'exercise and exit can open a dated future only' as cause,
    'Correct the underlying of the option, or the target in exit_windows.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_conversion_trades') }} as trades
inner join contracts on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
where trades.reason like 'opened%' and contracts.kind <> 'future'

union all

select
    'contracts' as input_name,
    case when contracts.closing_date = contracts.expiry_date then 'expiry_date' else 'delivery_date' end as column_name,
    concat('contract ', contracts.contract) as row_key,
    cast(contracts.closing_date as string) as bad_value,
    'the contract expires on a day with no clearing' as cause,
    'Correct the date, or list the day in calendar.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_open_interest') }} as used
inner join contracts on used.trading_day = contracts.trading_day and used.contract = contracts.contract
where contracts.is_expiry_day and contracts.closing_date <> contracts.trading_day

union all

select
    'contracts' as input_name, 'contract' as column_name,
    concat(used.contract, ' on ', min(used.trading_day)) as row_key,
    used.contract as bad_value,
    'a position is opened, moved or held in a contract that is unknown or has expired' as cause,
    'Add the contract, or correct its expiry_date or the position.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_open_interest') }} as used
left join contracts on used.trading_day = contracts.trading_day and used.contract = contracts.contract
where contracts.contract is null
group by used.contract

union all

select
    'trades' as input_name, 'buyer, seller' as column_name,
    concat('trading day ', first_market_day) as row_key,
    'MARKET' as bad_value,
    'a whole-market book has a trade or transfer with one side only, or opening positions that do not net to zero'
        as cause,
    'Supply the other side, or clear it as a member book.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_book') }}
where book = 'market' and first_market_day is not null
