-- The contracts that the book holds or trades on a day, and what could not be computed for them.
-- Longs and shorts are those of the book's accounts, without the rest of the market.
with held as (
    select
        trading_day,
        contract,
        bool_or(pos_beg <> 0) as is_carried,
        bool_or(pos_end <> 0) as is_held,
        bool_or(account <> 'MARKET') as has_accounts,
        max(greatest(abs(pos_beg), abs(pos_at_day_fixing), abs(pos_at_evening_fixing), abs(pos_end)))
            as largest_holding,
        cast(sum(case when account <> 'MARKET' and pos_end > 0 then pos_end else 0 end) as bigint) as longs,
        cast(sum(case when account <> 'MARKET' and pos_end < 0 then -pos_end else 0 end) as bigint) as shorts,
        cast(sum(case when account <> 'MARKET' and pos_beg > 0 then pos_beg else 0 end) as bigint) as longs_before,
        cast(sum(case when account <> 'MARKET' and pos_beg < 0 then -pos_beg else 0 end) as bigint) as shorts_before
    from {{ ref('int_positions') }}
    group by trading_day, contract
),

amounts as (
    select trading_day, contract, trades_without_fee > 0 as lacks_fee, false as lacks_exit_payment
    from {{ ref('int_trade_periods') }}
    union all
    select trading_day, contract, clearing_fee is null as lacks_fee, exit_payment is null as lacks_exit_payment
    from {{ ref('int_technical_trades') }}
),

gaps as (
    select
        trading_day,
        contract,
        bool_or(lacks_fee) as lacks_fee,
        bool_or(lacks_exit_payment) as lacks_exit_payment
    from amounts
    group by trading_day, contract
)

select
    held.*,
    coalesce(gaps.lacks_fee, false) as lacks_fee,
    coalesce(gaps.lacks_exit_payment, false) as lacks_exit_payment
from held
left join gaps on held.trading_day = gaps.trading_day and held.contract = gaps.contract
