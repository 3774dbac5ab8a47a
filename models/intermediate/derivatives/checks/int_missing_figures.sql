-- Fees, margin rates and dividends that a day needs and no input gives. Each is refused, unless the user has said
-- that it is zero. The open day waits for its fees and dividends, but its limits cannot wait for a margin rate.
with unknown_takers as (
    select
        dates.trading_day,
        trades.source_file,
        min(trades.source_line) as source_line
    from {{ ref('stg_trades') }} as trades
    inner join {{ ref('int_trade_dates') }} as dates
        on cast(trades.traded_at as date) = dates.traded_on and trades.contract = dates.code
    inner join {{ ref('int_days') }} as days on dates.trading_day = days.trading_day
    where
        trades.taker = 'unknown'
        and trades.status is null
        and (
            coalesce(trades.buyer, 'MARKET') <> 'MARKET' and trades.buyer_fee is null
            or coalesce(trades.seller, 'MARKET') <> 'MARKET' and trades.seller_fee is null
        )
        -- The report of a weekend session shows its fees before its trading day is over.
        and (days.is_cleared or dates.traded_on < dates.trading_day and trades.traded_at <= days.as_of)
    group by dates.trading_day, trades.source_file
),

in_use as (
    select
        contracts.*,
        used.lacks_fee,
        used.longs_before + used.shorts_before > 0 as is_carried
    from {{ ref('int_open_interest') }} as used
    inner join {{ ref('int_contract_days') }} as contracts
        on used.trading_day = contracts.trading_day and used.contract = contracts.contract
),

-- The account's published margin will do at its close, and after it for as long as the position is the same.
unrated as (
    select distinct holdings.trading_day, holdings.contract
    from {{ ref('int_margin_holdings') }} as holdings
    left join {{ ref('int_published_margins') }} as published
        on
            holdings.figures_day = published.trading_day
            and holdings.account = published.code
            and published.level = 'account'
    left join {{ ref('int_booked_legs') }} as carried
        on
            holdings.trading_day = carried.trading_day
            and holdings.account = carried.account
            and holdings.contract = carried.contract
            and holdings.quantity = carried.carried_quantity
    where
        holdings.is_missing
        and (holdings.quantity < 0 or not holdings.is_premium_option)
        and (published.code is null or holdings.moment is not null and carried.account is null)
),

dividend_input as (
    select coalesce(bool_or(is_delivered), false) as is_delivered from {{ ref('int_deliveries') }}
    where input_name = 'dividend_adjustments'
),

missing as (
    select trading_day, 'no_fee' as kind, cast(null as string) as contract, source_file, source_line
    from unknown_takers
    union all
    select trading_day, 'no_option_fee' as kind, contract, null as source_file, null as source_line
    from in_use
    where is_option and lacks_fee and (is_cleared or expires)
    union all
    select trading_day, 'no_margin_rate' as kind, contract, null as source_file, null as source_line
    from unrated
    union all
    select in_use.trading_day, 'no_dividend' as kind, in_use.contract, null as source_file, null as source_line
    from in_use
    cross join dividend_input
    where
        in_use.kind = 'perpetual'
        and in_use.is_cleared
        and in_use.is_carried
        and in_use.dividend_adjustment is null
        and (in_use.has_daily_dividend or in_use.asset_class = 'equity' and not dividend_input.is_delivered)
)

select
    missing.*,
    coalesce(
        missing.trading_day <= case missing.kind
            when 'no_margin_rate' then run.zero_margin_through
            when 'no_dividend' then run.zero_dividends_through
            else run.zero_fees_through
        end,
        false
    ) as is_assumed_zero
from missing
inner join {{ ref('int_run') }} as run on run.market = 'derivatives'
