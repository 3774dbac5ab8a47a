{{ config(materialized='ephemeral') }}

-- An account must be empty when it is closed, and takes no event after that. A later version with no closed_on opens
-- it again.
with closures as (
    select * from {{ effective(ref('stg_accounts'), ['account']) }} as versions
    where closed_on is not null
),

events as (
    select
        'trades' as input_name, 'traded_at' as column_name, closures.account,
        cast(trades.traded_at as date) as dated, concat('trade_id ', trades.trade_id) as row_key,
        trades.source_file, trades.source_line
    from {{ ref('stg_trades') }} as trades
    inner join closures on trades.buyer = closures.account
    where trades.status is null
    union all
    select
        'trades' as input_name, 'traded_at' as column_name, closures.account,
        cast(trades.traded_at as date) as dated, concat('trade_id ', trades.trade_id) as row_key,
        trades.source_file, trades.source_line
    from {{ ref('stg_trades') }} as trades
    inner join closures on trades.seller = closures.account
    where trades.status is null
    union all
    select
        'cash_movements' as input_name, 'moved_at' as column_name, account,
        cast(moved_at as date) as dated, concat('movement_id ', movement_id) as row_key, source_file, source_line
    from {{ ref('stg_cash_movements') }}
    union all
    select
        'other_charges' as input_name, 'trading_day' as column_name, account,
        trading_day as dated, concat('charge_id ', charge_id) as row_key, source_file, source_line
    from {{ ref('stg_other_charges') }}
    union all
    select
        'adjustments' as input_name, 'trading_day' as column_name, account,
        trading_day as dated, concat('adjustment_id ', adjustment_id) as row_key, source_file, source_line
    from {{ ref('stg_adjustments') }}
    union all
    select
        'position_transfers' as input_name, 'trading_day' as column_name, from_account,
        trading_day as dated, concat('transfer_id ', transfer_id) as row_key, source_file, source_line
    from {{ ref('stg_position_transfers') }}
    union all
    select
        'position_transfers' as input_name, 'trading_day' as column_name, to_account,
        trading_day as dated, concat('transfer_id ', transfer_id) as row_key, source_file, source_line
    from {{ ref('stg_position_transfers') }}
    union all
    select
        'exercise_orders' as input_name, 'ordered_at' as column_name, account,
        cast(ordered_at as date) as dated, concat('order_id ', order_id) as row_key, source_file, source_line
    from {{ ref('stg_exercise_orders') }}
    where status is null
    union all
    select
        'collateral' as input_name, 'valid_from' as column_name, account,
        valid_from as dated, concat('asset ', asset) as row_key, source_file, source_line
    from {{ ref('stg_collateral') }}
    where market_value <> 0
),

-- The last close on or before closed_on, and every later one.
closed_days as (
    select days.trading_day, closures.account, closures.closed_on, closures.source_file, closures.source_line
    from {{ ref('int_days') }} as days
    inner join {{ ref('int_calendar') }} as calendar on days.trading_day = calendar.calendar_date
    inner join closures
        on calendar.next_trading_day > closures.closed_on and coalesce(days.trading_day < closures.valid_to, true)
    where days.is_cleared
),

holdings as (
    select closed_days.*, concat(positions.pos_end, ' ', positions.contract) as held
    from {{ ref('int_positions') }} as positions
    inner join closed_days
        on positions.trading_day = closed_days.trading_day and positions.account = closed_days.account
    where positions.pos_end <> 0
    union all
    select
        closed_days.*,
        case
            when closes.amount_end <> 0 then concat(closes.amount_end, ' of cash')
            when closes.vm_unpaid <> 0 or closes.premium_unpaid <> 0 or closes.charges_unpaid <> 0
                then 'margin, premium or charges not yet paid'
            when closes.collateral <> 0 then concat(closes.collateral, ' of collateral')
            when closes.delivery_margin <> 0 then 'bonds not yet delivered'
            when dues.commission_due <> 0 then concat(dues.commission_due, ' of commission due')
        end as held
    from {{ ref('int_account_closes') }} as closes
    inner join closed_days on closes.trading_day = closed_days.trading_day and closes.account = closed_days.account
    left join {{ ref('int_commission_due') }} as dues
        on closes.trading_day = dues.trading_day and closes.account = dues.account
),

first_holdings as (
    select
        *,
        row_number() over (partition by account order by trading_day, held) as place
    from holdings
    where held is not null
)

select distinct
    events.input_name, events.column_name,
    concat(events.row_key, ', account ', events.account, ' closed on ', closures.closed_on) as row_key,
    cast(events.dated as string) as bad_value,
    'the row is dated after its account was closed' as cause,
    'Correct its account or its date, or closed_on in accounts.' as remedy,
    events.source_file, events.source_line
from events
inner join closures
    on events.account = closures.account and in_force(add_days(closures.closed_on, 1), closures.valid_to, events.dated)

union all

select
    'accounts' as input_name, 'closed_on' as column_name,
    concat('account ', account, ', with ', held, ' on ', trading_day) as row_key,
    cast(closed_on as string) as bad_value,
    'the account is closed while it holds money or positions' as cause,
    'Move them out first, or close it later.' as remedy,
    source_file, source_line
from first_holdings
where place = 1
