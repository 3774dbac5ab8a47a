{{ attach_to('ofz_penalties') }}

-- A lot costs its holder at most the base margin: lots that were fined bear no more than that with their
-- penalty, and any other lot at most the penalty.
with charges as (
    select
        contract,
        issue,
        payer,
        case when payer = 'MARKET' then counterparty else payer end as account,
        case when kind = 'penalty' then lots else 0 end as penalised_lots,
        case when kind = 'fine' then lots else 0 end as fined_lots,
        amount
    from {{ ref('ofz_penalties') }}
),

totals as (
    select
        contract,
        issue,
        payer,
        account,
        sum(fined_lots) as fined_lots,
        greatest(sum(penalised_lots) - sum(fined_lots), 0) as other_lots,
        sum(amount) as amount,
        count(case when amount >= 0 then 1 end) = count(*) as is_sound
    from charges
    group by contract, issue, payer, account
),

ceilings as (
    select
        totals.*,
        times(totals.fined_lots, deliveries.base_margin)
        + times(totals.other_lots, money(percent_of(deliveries.base_margin, least(deliveries.penalty_pct, 100))))
            as at_most
    from totals
    left join {{ ref('int_ofz_deliveries') }} as deliveries on totals.contract = deliveries.contract
)

select
    contract,
    issue,
    payer,
    account,
    at_most as expected,
    amount as actual,
    amount - at_most as gap
from ceilings
where not coalesce(is_sound and amount <= at_most, false)
