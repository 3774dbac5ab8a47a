select
    trading_day,
    trade_id,
    traded_at,
    contract,
    buyer,
    seller,
    price,
    quantity,
    taker,
    entry_value,
    buyer_vm,
    buyer_funding,
    buyer_premium,
    money(coalesce(buyer_exchange_fee, 0)) as buyer_exchange_fee,
    money(coalesce(buyer_clearing_fee, 0)) as buyer_clearing_fee,
    money(coalesce(seller_exchange_fee, 0)) as seller_exchange_fee,
    money(coalesce(seller_clearing_fee, 0)) as seller_clearing_fee
from {{ ref('int_trades') }}
where is_cleared
