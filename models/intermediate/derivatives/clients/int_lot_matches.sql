-- First in, first out: the nth contract that an account bought is matched with the nth that it sold, and the earlier
-- of the two trades opened the lot. A contract with no match is still open.
-- A closed contract realises all that it earned, and the closing trade's margin and premium of that day. What an
-- opening position brought in is shared evenly among its contracts.
with boundaries as (
    select
        account,
        contract,
        last_unit,
        min(case when quantity > 0 then place end) as purchase,
        min(case when quantity < 0 then place end) as sale
    from {{ ref('int_lot_trades') }}
    group by account, contract, last_unit
),

-- The contracts between two boundaries belong to one purchase and one sale: the next of each to end.
stretches as (
    select
        account,
        contract,
        last_unit,
        last_unit - lead(last_unit, 1, 0) over backwards as contracts,
        min(purchase) over backwards as purchase,
        min(sale) over backwards as sale
    from boundaries
    window backwards as (partition by account, contract order by last_unit desc)
),

pairs as (
    select
        *,
        least(purchase, sale) as opening_place,
        case when purchase < sale then sale when sale < purchase then purchase end as closing_place
    from stretches
)

select
    pairs.account,
    pairs.contract,
    case when opening.quantity > 0 then pairs.contracts else -pairs.contracts end as quantity,
    opening.place,
    opening.trading_day as opened_on,
    opening.traded_at as opened_at,
    opening.reason as opened_by,
    opening.reference as opening_reference,
    opening.price as opening_price,
    opening.base,
    opening.opened_quantity,
    opening.brought_in,
    closing.trading_day as closed_on,
    closing.traded_at as closed_at,
    closing.reason as closed_by,
    closing.reference as closing_reference,
    closing.price as closing_price,
    money(
        times(pairs.contracts, opening.base + closing.base)
        + share_of(opening.brought_in, opening.last_unit - pairs.last_unit + pairs.contracts, opening.opened_quantity)
        - share_of(opening.brought_in, opening.last_unit - pairs.last_unit, opening.opened_quantity)
    ) as result
from pairs
inner join {{ ref('int_lot_trades') }} as opening
    on pairs.account = opening.account and pairs.contract = opening.contract and pairs.opening_place = opening.place
left join {{ ref('int_lot_trades') }} as closing
    on pairs.account = closing.account and pairs.contract = closing.contract and pairs.closing_place = closing.place
