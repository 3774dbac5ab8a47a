-- While a day stays open after midnight, later trades and cash count in its limits. Nothing of them is booked.
with late_day as (
    select trading_day, overrun_to from {{ ref('int_days') }}
    where overrun_to is not null
),

sides as (
    select
        late_day.trading_day,
        trades.trade_id,
        trades.traded_at,
        case when signs.sign > 0 then trades.buyer else trades.seller end as account,
        codes.contract,
        signs.sign * trades.quantity as quantity,
        trades.price
    from {{ ref('stg_trades') }} as trades
    inner join late_day
        on cast(trades.traded_at as date) > late_day.trading_day and trades.traded_at <= late_day.overrun_to
    inner join {{ ref('int_contract_codes') }} as codes on trades.contract = codes.code
    cross join (values (1), (-1)) as signs (sign)
    where trades.status is null and not is_too_large(trades.quantity, trades.price)
)

select
    sides.trading_day,
    sides.trade_id as reference,
    sides.traded_at as counts_from,
    sides.account,
    sides.contract,
    sides.quantity,
    sides.price,
    contract_value(sides.price, contracts.point_value) as entry_value,
    money(0) as cash
from sides
inner join {{ ref('int_contract_days') }} as contracts
    on sides.trading_day = contracts.trading_day and sides.contract = contracts.contract
where sides.account <> 'MARKET'
union all
select
    late_day.trading_day,
    movements.movement_id as reference,
    movements.moved_at as counts_from,
    movements.account,
    null as contract,
    null as quantity,
    null as price,
    null as entry_value,
    movements.amount as cash
from {{ ref('stg_cash_movements') }} as movements
inner join late_day
    on cast(movements.moved_at as date) > late_day.trading_day and movements.moved_at <= late_day.overrun_to
