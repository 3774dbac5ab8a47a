-- The other side of a trade is not shown.
with sides as (
    select
        days.statement, trades.*, true as is_purchase, buyer_premium as premium,
        -(buyer_exchange_fee + buyer_clearing_fee) as fees
    from marts.cleared_trades as trades
    inner join days on trades.trading_day = days.trading_day and trades.buyer = days.account
    union all
    select days.statement, trades.*, false, -buyer_premium, -(seller_exchange_fee + seller_clearing_fee)
    from marts.cleared_trades as trades
    inner join days on trades.trading_day = days.trading_day and trades.seller = days.account
)

select
    statement, traded_at as _at, length(trade_id) as _digits, trade_id as _id, not is_purchase as _is_sale,
    traded_at, trade_id, contract, if(is_purchase, word('buy'), word('sell')) as side, quantity, price, premium, fees
from sides
