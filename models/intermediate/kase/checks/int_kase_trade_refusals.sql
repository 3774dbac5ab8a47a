{{ config(materialized='ephemeral') }}

-- Trades that cannot be cleared as they are given.
with trades as (
    select
        given.*,
        calendar.is_trading,
        settlement.due_day,
        settlement.closing_day as closing_trading_day,
        span.first_date
    from {{ ref('stg_kase_trades') }} as given
    inner join {{ ref('int_kase_settlement_days') }} as settlement on given.trade_id = settlement.trade_id
    inner join {{ ref('int_kase_calendar') }} as calendar on cast(given.traded_at as date) = calendar.calendar_date
    cross join {{ ref('int_kase_span') }} as span
)

select
    'kase_trades' as input_name, 'traded_at' as column_name, trade_id as row_key,
    cast(traded_at as string) as bad_value,
    'KASE is closed on that day' as cause,
    'Correct the date, or open the day in kase_calendar.' as remedy, source_file, source_line
from trades
where not is_trading
union all
select
    'kase_trades' as input_name, 'traded_at' as column_name, trade_id as row_key,
    cast(traded_at as string) as bad_value,
    'the trade fell due on or before the day of the opening balances' as cause,
    'Remove it, or open the books earlier.' as remedy, source_file, source_line
from trades
where coalesce(closing_trading_day, due_day) < first_date
union all
select
    'kase_trades' as input_name, 'buyer' as column_name, trade_id as row_key, buyer as bad_value,
    'the trade has neither buyer nor seller' as cause,
    'Name your account.' as remedy, source_file, source_line
from trades
where buyer is null and seller is null
union all
select
    'kase_trades' as input_name, 'security' as column_name, trade_id as row_key, security as bad_value,
    'KZT is money' as cause,
    'Name the security.' as remedy, source_file, source_line
from trades
where security = 'KZT'
union all
select
    'kase_trades' as input_name, 'mode' as column_name, trade_id as row_key, mode as bad_value,
    'a self-settlement trade settles with the central counterparty on its own day' as cause,
    'Give it code Y0 or T0.' as remedy, source_file, source_line
from trades
where mode = 'self_settlement' and settle_code not in ('T0', 'Y0')
union all
select
    'kase_trades' as input_name, 'closing_amount' as column_name, trade_id as row_key,
    cast(null as string) as bad_value,
    'a repo needs the amount of its closing leg' as cause,
    'Give it, or clear closing_day.' as remedy, source_file, source_line
from trades
where closing_day is not null and closing_amount is null
union all
select
    'kase_trades' as input_name, 'closing_day' as column_name, trade_id as row_key, cast(null as string) as bad_value,
    'a repo needs the day of its closing leg' as cause,
    'Give it, or clear closing_amount.' as remedy, source_file, source_line
from trades
where closing_day is null and closing_amount is not null
union all
select
    'kase_trades' as input_name, 'closing_day' as column_name, trade_id as row_key,
    cast(closing_day as string) as bad_value,
    'a repo must close after the day on which it opens' as cause,
    'Correct the day.' as remedy, source_file, source_line
from trades
where closing_trading_day <= due_day
union all
select
    'kase_trades' as input_name, 'closing_day' as column_name, trade_id as row_key,
    cast(closing_day as string) as bad_value,
    'only repos with the central counterparty close by themselves' as cause,
    'Give each gross leg as a trade of its own.' as remedy, source_file, source_line
from trades
where closing_day is not null and settle_code in ('Z0', 'B0')
