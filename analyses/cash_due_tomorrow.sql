-- What each settlement code or account pays (negative) or receives on its market's next settlement day, as known now.
with payments as (
    select
        *,
        min(settle_day) over (partition by market) as next_settle_day
    from {{ ref('payments_due') }}
)

select
    settle_day,
    market,
    coalesce(settlement_code, account) as party,
    asset,
    sum(amount) as amount
from payments
where settle_day = next_settle_day
group by settle_day, market, coalesce(settlement_code, account), asset
order by settle_day, market, party, asset
