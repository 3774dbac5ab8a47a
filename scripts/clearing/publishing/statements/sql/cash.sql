select
    statement,
    (booked_at, reference) as _place,
    booked_at,
    reference,
    word(case when event <> 'cash_movement' then event when legs.amount < 0 then 'withdrawal' else 'deposit' end)
        as entry,
    given.purpose,
    legs.amount
from legs
left join given_cash_movements as given on legs.reference = given.movement_id
where ledger = 'cash' and event in ('cash_movement', 'internal_transfer', 'commission_payment')
