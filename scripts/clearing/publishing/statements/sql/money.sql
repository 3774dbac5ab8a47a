-- Cash and the three registers: the opening, each entry of the journal, their total and the closing.
with entries as (
    select
        legs.statement, legs.trading_day, legs.booked_at, legs.event, charges.kind, legs.reference,
        sum(if(ledger = 'cash', legs.amount, 0)) as cash,
        sum(if(ledger = 'vm', legs.amount, 0)) as vm,
        sum(if(ledger = 'premium', legs.amount, 0)) as premium,
        sum(if(ledger = 'charges', legs.amount, 0)) as charges
    from legs
    left join marts.account_charges as charges
        on
            legs.trading_day = charges.trading_day
            and legs.account = charges.account
            and if(legs.event = 'other_charge', legs.reference, null) = charges.reference
    where legs.event <> 'opening' and legs.ledger <> 'commission'
    group by all
),

lines as (
    select
        statement, if(is_last, 4, 1) as part, if(is_last, last_day, first_day) as trading_day,
        word(if(is_last, 'carried_forward', 'brought_forward')) as entry, cash, vm, premium, charges
    from states
    inner join batch using (statement)
    union all by name
    select * exclude (event, kind), 2 as part, coalesce(kind, word(event)) as entry from entries
    union all by name
    select
        statement, 3 as part, word('movements') as entry,
        coalesce(sum(columns(['cash', 'vm', 'premium', 'charges'])), 0)
    from batch
    left join entries using (statement)
    group by statement
)

select
    statement,
    (part, trading_day, booked_at, entry, reference) as _place,
    part <> 2 as is_total,
    trading_day,
    booked_at,
    entry,
    reference,
    cash,
    vm as vm_register,
    premium as premium_register,
    charges as charges_register
from lines
