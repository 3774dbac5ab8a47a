-- The volume and prices of each contract between one moment at which limits are shown and the next.
with periods as (
    select
        trades.trading_day,
        trades.contract,
        moments.moment,
        count(*) as trades,
        cast(sum(trades.quantity) as bigint) as volume,
        min(trades.price) as low_price,
        max(trades.price) as high_price,
        min(trades.traded_at) as first_traded_at,
        max(trades.traded_at) as last_traded_at,
        count(*) - count(trades.buyer_exchange_fee + trades.seller_exchange_fee) as trades_without_fee
    from {{ ref('int_trades') }} as trades
    inner join {{ ref('int_limit_moments') }} as moments
        on
            trades.trading_day = moments.trading_day
            and coalesce(trades.traded_at > moments.previous_cutoff, true)
            and trades.traded_at <= moments.cutoff
    group by trades.trading_day, trades.contract, moments.moment
),

edges as (
    select
        contract,
        first_traded_at as traded_at
    from periods
    union
    select
        contract,
        last_traded_at as traded_at
    from periods
),

-- Trades of one second are ordered by their numbers.
edge_prices as (
    select
        trades.contract,
        trades.traded_at,
        min_by(trades.price, lpad(trades.trade_id, 64, '0')) as first_price,
        max_by(trades.price, lpad(trades.trade_id, 64, '0')) as last_price
    from {{ ref('int_trades') }} as trades
    inner join edges on trades.contract = edges.contract and trades.traded_at = edges.traded_at
    group by trades.contract, trades.traded_at
)

select
    periods.*,
    opening.first_price,
    closing.last_price
from periods
inner join edge_prices as opening on periods.contract = opening.contract and periods.first_traded_at = opening.traded_at
inner join edge_prices as closing on periods.contract = closing.contract and periods.last_traded_at = closing.traded_at
