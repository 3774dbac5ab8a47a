{{ config(materialized='ephemeral') }}

-- What only the broker books: its commission, in a ledger of its own against `BROKER`, and moves inside its book.
with movements as (
    select events.trading_day, events.account, events.amount, events.booked_at, events.reference, given.kind
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('stg_cash_movements') }} as given on events.reference = given.movement_id
    where events.event = 'cash_movement' and events.is_booked and given.kind <> 'external'
),

account_legs as (
    select
        dues.trading_day, 'commission' as entry, 'commission' as event, dues.account, 'commission' as ledger,
        -dues.charged as amount, days.mtm_session_at as booked_at, cast(null as string) as reference
    from {{ ref('int_commission_due') }} as dues
    inner join {{ ref('int_days') }} as days on dues.trading_day = days.trading_day
    where dues.charged <> 0
    union all
    select
        days.trading_day, 'opening' as entry, 'opening' as event, dues.account, 'commission' as ledger,
        -dues.commission_due as amount, moment(dues.trading_day, '23:59:59') as booked_at, null as reference
    from {{ ref('int_commission_due') }} as dues
    inner join {{ ref('int_start') }} as book_start on dues.trading_day = book_start.opening_day
    inner join {{ ref('int_days') }} as days on book_start.first_day = days.trading_day
    where (days.is_cleared or days.as_of is not null) and not book_start.is_resumed and dues.commission_due <> 0
    union all
    select
        movements.trading_day, concat('commission_payment ', movements.reference) as entry,
        'commission_payment' as event, movements.account, ledgers.ledger,
        times(ledgers.direction, movements.amount) as amount, movements.booked_at, movements.reference
    from movements
    cross join (values ('cash', 1), ('commission', -1)) as ledgers (ledger, direction)
    where movements.kind = 'commission'
    union all
    -- The sides of a transfer are one entry if they bear the same moment.
    select
        trading_day, concat('internal_transfer ', cast(booked_at as string)) as entry, 'internal_transfer' as event,
        account, 'cash' as ledger, amount, booked_at, reference
    from movements
    where kind = 'internal'
),

code_legs as (
    select
        moves.trading_day,
        moves.account,
        moves.settlement_code,
        ledgers.ledger,
        case ledgers.ledger
            when 'cash' then moves.cash
            when 'vm' then moves.vm
            when 'premium' then moves.premium
            when 'charges' then moves.charges
        end as amount
    from {{ ref('int_code_moves') }} as moves
    cross join (values ('cash'), ('vm'), ('premium'), ('charges')) as ledgers (ledger)
)

select trading_day, entry, event, account, ledger, money(amount) as amount, booked_at, reference
from account_legs
union all
select
    trading_day, entry, event, case when ledger = 'commission' then 'BROKER' else 'EXTERNAL' end as account, ledger,
    money(-sum(amount)) as amount, booked_at, case when count(*) = 1 then min(reference) end as reference
from account_legs
group by trading_day, entry, event, ledger, booked_at
having sum(amount) <> 0
union all
select
    trading_day, concat('code_move ', account) as entry, 'code_move' as event, account, ledger, amount,
    cast(trading_day as timestamp) as booked_at, settlement_code as reference
from code_legs
where amount <> 0
