-- The position in which each account is left when trading ends on T. On the open day the future is not yet closed.
with positions as (
    select trading_day, contract, account, -quantity as quantity from {{ ref('int_technical_trades') }}
    where reason = 'delivery' and account <> 'MARKET'
    union all
    select positions.trading_day, positions.contract, positions.account, positions.pos_end as quantity
    from {{ ref('int_positions') }} as positions
    inner join {{ ref('int_ofz_window') }} as run on positions.trading_day = cast(run.as_of as date)
    where positions.pos_end <> 0 and positions.account <> 'MARKET'
)

select trading_day, contract, account, side, lots, bonds, settlement_price, base_margin
from {{ carried('ofz_futures_obligations') }}
union all
select
    positions.trading_day,
    positions.contract,
    positions.account,
    case when positions.quantity < 0 then 'sell' else 'buy' end as side,
    abs(positions.quantity) as lots,
    abs(positions.quantity) * deliveries.bonds_per_lot as bonds,
    deliveries.settlement_price,
    deliveries.base_margin
from positions
inner join {{ ref('int_ofz_deliveries') }} as deliveries
    on positions.contract = deliveries.contract and positions.trading_day = deliveries.expiry_day
where deliveries.futures_report_at < deliveries.known_before
