-- The open contracts are the last that the month's register took in, as many as the position has.
with last_close as (
    select max(trading_day) as trading_day from {{ ref('clearing_sessions') }}
),

this_month as (
    select
        days.trading_day,
        days.contract,
        sum(days.carried_vm) over (partition by days.contract order by days.trading_day desc) - days.carried_vm
            as carried_since
    from {{ ref('contract_carry') }} as days
    inner join last_close on days.trading_day >= date_trunc('month', last_close.trading_day)
),

registered as (
    select
        lots.*,
        cast(
            lots.result_per_contract + case when lots.quantity > 0 then 1 else -1 end * this_month.carried_since
            as decimal(18, 2)
        ) as earned,
        max(lots.last_unit) over (partition by lots.account, lots.contract) - lots.last_unit as behind
    from {{ ref('lot_register') }} as lots
    inner join this_month on lots.trading_day = this_month.trading_day and lots.contract = this_month.contract
),

still_open as (
    select
        held.trading_day, lots.account, lots.contract, lots.price, lots.opened_at, lots.opened_by,
        lots.opening_reference, lots.earned,
        case when lots.quantity > 0 then 1 else -1 end as side,
        least(abs(lots.quantity), abs(held.quantity) - lots.behind) as contracts,
        case when lots.opened_by = 'opening' then held.brought_in else 0 end as brought_in
    from registered as lots
    inner join {{ ref('position_results') }} as held on lots.account = held.account and lots.contract = held.contract
    inner join last_close on held.trading_day = last_close.trading_day
    where lots.behind < abs(held.quantity)
)

select
    trading_day, account, contract, side * contracts as quantity, price, opened_at, opened_by, opening_reference,
    cast(contracts * earned + brought_in as decimal(18, 2)) as result
from still_open
