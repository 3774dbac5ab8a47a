-- Penalties and fines accrue in the charges register at the mark-to-market session. Bonds and their price change
-- hands on the stock market as they are traded, and never touch the derivatives accounts' cash.
with payments as (
    select
        penalties.*,
        concat('delivery_', penalties.kind) as charge,
        days.mtm_session_at
    from {{ ref('int_ofz_penalties') }} as penalties
    inner join {{ ref('int_days') }} as days on penalties.trading_day = days.trading_day
    where days.is_cleared and penalties.amount <> 0
),

charges as (
    select trading_day, mtm_session_at, contract, charge, charge as event, payer as account, -amount as amount
    from payments
    union all
    select
        trading_day, mtm_session_at, contract, charge, concat(charge, '_received') as event, receiver as account, amount
    from payments
),

invoices as (
    select
        invoices.*,
        case when invoices.side = 'buy' then invoices.bonds else -invoices.bonds end as bonds_received
    from {{ ref('int_ofz_invoices') }} as invoices
    inner join {{ ref('int_days') }} as days on invoices.trading_day = days.trading_day
    where days.takes_events
),

-- A counterparty outside the book has no invoice of its own.
exchanged as (
    select trading_day, trade_id, traded_at, issue, account, bonds_received, amount
    from invoices
    union all
    select
        trading_day, trade_id, traded_at, issue,
        counterparty as account, -bonds_received as bonds_received, -amount as amount
    from invoices
    where counterparty in ('MARKET', 'CLEARING_HOUSE')
),

flows as (
    select trading_day, trade_id, traded_at, account, 'bonds' as ledger, issue as asset, money(bonds_received) as amount
    from exchanged
    union all
    select trading_day, trade_id, traded_at, account, 'bond_money' as ledger, 'RUB' as asset, money(amount) as amount
    from exchanged
)

select
    trading_day,
    concat(charge, ' ', contract) as entry,
    event,
    account,
    'charges' as ledger,
    'RUB' as asset,
    money(sum(amount)) as amount,
    mtm_session_at as booked_at,
    contract as reference
from charges
group by trading_day, charge, contract, event, account, mtm_session_at
union all
select
    trading_day,
    concat('bond_delivery ', trade_id) as entry,
    'bond_delivery' as event,
    account,
    ledger,
    asset,
    amount,
    traded_at as booked_at,
    trade_id as reference
from flows
