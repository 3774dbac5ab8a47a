select
    trading_day,
    account,
    kind,
    reference,
    amount
from {{ ref('int_cash_events') }}
where event = 'other_charge' and is_cleared
union all
select
    trading_day,
    account,
    event as kind,
    reference,
    amount
from {{ ref('journal') }}
where
    market in ('derivatives', 'ofz')
    and ledger = 'charges'
    and event not in ('other_charge', 'opening', 'charges_settlement')
    and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
