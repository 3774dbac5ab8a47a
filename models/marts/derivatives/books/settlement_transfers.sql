with payments as (
    select
        trading_day as settle_day,
        account,
        replace(replace(event, '_settlement', ''), '_adjustment', '') as kind,
        amount,
        case when event like '%adjustment' then amount end as adjustment
    from {{ ref('int_derivatives_legs') }}
    where ledger = 'cash' and event not in ('opening', 'cash_movement') and account <> 'CLEARING_HOUSE'
)

select
    settle_day,
    account,
    kind,
    money(coalesce(sum(amount), 0)) as amount,
    money(coalesce(sum(adjustment), 0)) as adjustments
from payments
group by settle_day, account, kind
