{{ config(materialized='ephemeral') }}

-- A position whose margin is ten trillion roubles or more comes of a slip, and the sums of such margins overflow.
with oversized as (
    select
        used.trading_day,
        used.contract,
        used.largest_holding,
        max(greatest(rates.long_margin, rates.short_margin)) as margin
    from {{ ref('int_open_interest') }} as used
    inner join {{ ref('int_margin_rates') }} as rates
        on used.trading_day = rates.trading_day and used.contract = rates.contract
    where is_too_large(used.largest_holding, greatest(rates.long_margin, rates.short_margin))
    group by used.trading_day, used.contract, used.largest_holding
),

largest_trades as (
    select
        dates.trading_day,
        dates.contract,
        max_by(trades.trade_id, trades.quantity) as trade_id,
        max_by(trades.source_file, trades.quantity) as source_file,
        max_by(trades.source_line, trades.quantity) as source_line
    from {{ ref('stg_trades') }} as trades
    inner join {{ ref('int_trade_dates') }} as dates
        on cast(trades.traded_at as date) = dates.traded_on and trades.contract = dates.code
    inner join oversized on dates.trading_day = oversized.trading_day and dates.contract = oversized.contract
    where trades.status is null
    group by dates.trading_day, dates.contract
)

select
    case when trades.trade_id is null then 'contract_rates' else 'trades' end as input_name,
    case when trades.trade_id is null then 'initial_margin' else 'quantity' end as column_name,
    concat(coalesce('trade_id ' || trades.trade_id || ', ', ''), oversized.contract, ' on ', oversized.trading_day)
        as row_key,
    concat(oversized.largest_holding, ' contracts at ', oversized.margin) as bad_value,
    'the margin of a position is too large to be real: ten trillion roubles or more' as cause,
    'Correct the quantity, or the margin rate.' as remedy,
    trades.source_file,
    trades.source_line
from oversized
left join largest_trades as trades
    on oversized.trading_day = trades.trading_day and oversized.contract = trades.contract
