{{ attach_to('ofz_penalties') }}

-- What each account is charged or credited, and the market or the clearing house takes, is what the penalties say.
with penalties as (
    select penalties.*
    from {{ ref('ofz_penalties') }} as penalties
    inner join {{ ref('int_ofz_days') }} as days on penalties.trading_day = days.trading_day
),

assessed as (
    select
        trading_day,
        contract,
        payer as account,
        amount as paid,
        0 as received
    from penalties
    union all
    select
        trading_day,
        contract,
        receiver as account,
        0 as paid,
        amount as received
    from penalties
),

-- The user's other charges may bear any name, so the journal says which rows are penalties.
legs as (
    select * from {{ ref('journal') }}
    where market = 'ofz' and ledger = 'charges'
),

charges as (
    select
        charges.trading_day,
        charges.reference,
        charges.account,
        charges.amount
    from {{ ref('account_charges') }} as charges
    inner join legs
        on
            charges.trading_day = legs.trading_day
            and charges.account = legs.account
            and charges.kind = legs.event
            and charges.reference = legs.reference
    union all
    select
        trading_day,
        reference,
        account,
        amount
    from legs
    where account in ('MARKET', 'CLEARING_HOUSE')
),

booked as (
    select
        trading_day,
        reference as contract,
        account,
        greatest(-amount, 0) as paid,
        greatest(amount, 0) as received
    from charges
)

{{ gaps('assessed', 'booked', ['trading_day', 'contract', 'account'], ['paid', 'received']) }}
