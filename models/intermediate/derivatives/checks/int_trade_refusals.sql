{{ config(materialized='ephemeral') }}

-- Trades that cannot be cleared: on a day without a session, in a contract that is not trading, or of absurd size.
with misdated as (
    select
        dates.traded_on,
        dates.code,
        days.as_of,
        case
            when dates.traded_on < {{ regime_start() }} then 'regime'
            when dates.trading_day < book_start.first_day and not book_start.is_resumed then 'opening'
            when not coalesce(days.takes_events, false) then null
            when dates.status = 'closed' then 'closed'
            when dates.contract is null then 'unknown'
            when contracts.contract is null then 'expired'
            when dates.trading_day > contracts.expiry_date and contracts.expiry_date < contracts.closing_date
                then 'expired'
            when contracts.is_expiry_day and dates.last_traded_at > contracts.fixed_at then 'late'
            when not contracts.is_listed then 'unlisted'
        end as fault,
        contracts.fixed_at
    from {{ ref('int_trade_dates') }} as dates
    cross join {{ ref('int_start') }} as book_start
    left join {{ ref('int_days') }} as days on dates.trading_day = days.trading_day
    left join {{ ref('int_contract_days') }} as contracts
        on dates.trading_day = contracts.trading_day and dates.contract = contracts.contract
),

bad_trades as (
    select
        trades.*,
        misdated.fault,
        misdated.fault in ('regime', 'opening', 'closed') as is_misdated
    from {{ ref('stg_trades') }} as trades
    inner join misdated on cast(trades.traded_at as date) = misdated.traded_on and trades.contract = misdated.code
    where
        trades.status is null
        and misdated.fault is not null
        and (misdated.fault <> 'late' or trades.traded_at > misdated.fixed_at)
        and coalesce(trades.traded_at <= misdated.as_of, true)
)

select
    'trades' as input_name,
    case when is_misdated then 'traded_at' else 'contract' end as column_name,
    concat('trade_id ', trade_id, ' at ', traded_at) as row_key,
    case when is_misdated then cast(traded_at as string) else contract end as bad_value,
    case fault
        when 'regime' then 'the trade is earlier than the Unified Trading Session'
        when 'opening' then 'the trade is not later than the opening state'
        when 'closed' then 'the market is closed that day'
        when 'unknown' then 'the contract is unknown'
        when 'unlisted' then 'the trade is earlier than the first valid_from of its contract'
        else 'the trade is later than the expiry of its contract'
    end as cause,
    case fault
        when 'regime' then 'Start from opening balances and positions instead.'
        when 'opening' then 'Remove it, or open the books on an earlier day.'
        when 'closed' then 'Correct the date, or list the day in calendar.'
        when 'unknown' then 'Correct the code, or add it to contracts.'
        when 'unlisted' then 'Correct the date, or contracts.'
        else 'Correct the time, or the expiry in contracts.'
    end as remedy,
    source_file, source_line
from bad_trades

union all

select
    'trades' as input_name, 'quantity' as column_name,
    concat('trade_id ', trade_id, ', price ', price) as row_key,
    cast(quantity as string) as bad_value,
    'the quantity or the price is too large to be real' as cause,
    'Correct the quantity or the price.' as remedy,
    source_file, source_line
from {{ ref('stg_trades') }}
where status is null and is_too_large(quantity, price)

union all

select
    'position_transfers' as input_name, 'quantity' as column_name,
    concat('transfer_id ', transfers.transfer_id) as row_key,
    cast(transfers.quantity as string) as bad_value,
    'the quantity is too large to be real' as cause,
    'Correct it, or raise largest_position in parameters.' as remedy,
    transfers.source_file, transfers.source_line
from {{ ref('stg_position_transfers') }} as transfers
inner join {{ ref('int_calendar') }} as calendar on transfers.trading_day = calendar.calendar_date
inner join {{ ref('int_days') }} as days on calendar.trading_day = days.trading_day
where days.takes_events and transfers.quantity not between -days.largest_position and days.largest_position
