-- Each live market trade, with its margin, premium and fees. The taker pays the taker's fee, and both sides of a
-- negotiated trade pay the negotiated fee. A fee on the trade itself replaces these. The rest of the market pays none.
-- A fee that is due and has no source is null.
with terms as (
    -- The rows are distinct anyway. Saying so keeps DuckDB from joining the trades first and holding them in memory.
    select distinct
        dates.traded_on,
        dates.code,
        contracts.is_cleared,
        contracts.as_of,
        contracts.taker_exchange_fee,
        contracts.taker_clearing_fee,
        contracts.negotiated_exchange_fee,
        contracts.negotiated_clearing_fee,
        days.day_fixing_at,
        days.evening_fixing_at,
        days.settlement_session_at,
        earned.*
    from {{ ref('int_trade_dates') }} as dates
    inner join {{ ref('int_contract_days') }} as contracts
        on dates.trading_day = contracts.trading_day and dates.contract = contracts.contract
    inner join {{ ref('int_days') }} as days on dates.trading_day = days.trading_day
    inner join {{ ref('int_variation_margin') }} as earned
        on dates.trading_day = earned.trading_day and dates.contract = earned.contract
    where contracts.takes_events
)

select
    terms.trading_day,
    terms.is_cleared,
    trades.trade_id,
    trades.traded_at,
    trades.traded_at <= terms.day_fixing_at as is_by_day_fixing,
    trades.traded_at <= terms.evening_fixing_at as is_by_evening_fixing,
    trades.traded_at <= terms.settlement_session_at as is_by_settlement_session,
    terms.contract,
    coalesce(trades.buyer, 'MARKET') as buyer,
    coalesce(trades.seller, 'MARKET') as seller,
    trades.price,
    trades.quantity,
    nullif(trades.taker, 'unknown') as taker,
    terms.entry_value,
    terms.morning_entry_value,
    case
        when coalesce(trades.buyer, 'MARKET') = 'MARKET' then 0
        when trades.buyer_fee is not null then trades.buyer_fee
        when trades.taker = 'buyer' then times(trades.quantity, terms.taker_exchange_fee)
        when trades.taker = 'negotiated' then times(trades.quantity, terms.negotiated_exchange_fee)
        else 0
    end as buyer_exchange_fee,
    case
        when coalesce(trades.buyer, 'MARKET') = 'MARKET' then 0
        when trades.buyer_fee is not null then 0
        when trades.taker = 'buyer' then times(trades.quantity, terms.taker_clearing_fee)
        when trades.taker = 'negotiated' then times(trades.quantity, terms.negotiated_clearing_fee)
        else 0
    end as buyer_clearing_fee,
    case
        when coalesce(trades.seller, 'MARKET') = 'MARKET' then 0
        when trades.seller_fee is not null then trades.seller_fee
        when trades.taker = 'seller' then times(trades.quantity, terms.taker_exchange_fee)
        when trades.taker = 'negotiated' then times(trades.quantity, terms.negotiated_exchange_fee)
        else 0
    end as seller_exchange_fee,
    case
        when coalesce(trades.seller, 'MARKET') = 'MARKET' then 0
        when trades.seller_fee is not null then 0
        when trades.taker = 'seller' then times(trades.quantity, terms.taker_clearing_fee)
        when trades.taker = 'negotiated' then times(trades.quantity, terms.negotiated_clearing_fee)
        else 0
    end as seller_clearing_fee,
    times(trades.quantity, terms.vm) as buyer_vm,
    times(trades.quantity, terms.funding) as buyer_funding,
    times(trades.quantity, terms.premium) as buyer_premium
from {{ ref('stg_trades') }} as trades
inner join terms
    on
        cast(trades.traded_at as date) = terms.traded_on
        and trades.contract = terms.code
        and trades.price = terms.entry_price
where
    trades.status is null
    and not is_too_large(trades.quantity, trades.price)
    and coalesce(trades.traded_at <= terms.as_of, true)
