with legs as (
    select trading_day, account, event, ledger, reference, amount from {{ ref('int_event_legs') }}
    {% if 'ofz' in markets() %}
        union all
        select trading_day, account, event, ledger, reference, amount from {{ ref('int_ofz_legs') }}
    {% endif %}
)

select trading_day, account, event as kind, reference, amount
from legs
where ledger = 'charges' and event <> 'other_charge' and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
union all
-- These keep the user's own name for their kind.
select trading_day, account, kind, reference, amount
from {{ ref('int_cash_events') }}
where event = 'other_charge' and is_booked
