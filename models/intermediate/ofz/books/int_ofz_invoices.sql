-- The buyer pays the delivery price for the bonds, and the interest accrued on each by the day of the trade.
with priced as (
    select
        sides.*,
        prices.price_pct as delivery_price_pct,
        coupons.accrued_days,
        coupons.accrued_interest,
        case when sides.side = 'sell' then sides.bonds else -sides.bonds end as bonds_sold,
        deliveries.face_value
    from {{ ref('int_ofz_trade_sides') }} as sides
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on sides.contract = deliveries.contract
    inner join {{ ref('int_ofz_delivery_prices') }} as prices
        on sides.contract = prices.contract and sides.issue = prices.issue
    inner join {{ ref('int_ofz_coupons') }} as coupons
        on
            sides.contract = coupons.contract
            and sides.issue = coupons.issue
            and sides.trading_day = coupons.valued_on
            and coupons.purpose = 'delivery'
),

amounts as (
    select
        *,
        money(percent_of(times(bonds_sold, face_value), delivery_price_pct)) as clean_amount,
        times(bonds_sold, accrued_interest) as interest_amount
    from priced
)

select
    trading_day,
    trade_id,
    traded_at,
    contract,
    issue,
    account,
    side,
    counterparty,
    lots,
    bonds,
    delivery_price_pct as price_pct,
    cast(accrued_days as bigint) as accrued_days,
    accrued_interest,
    clean_amount,
    interest_amount,
    money(clean_amount + interest_amount) as amount
from amounts
