-- No charge is above the base margin of its lots, and both days together are not above that of the lots charged.
with charges as (
    select
        contract,
        issue,
        payer,
        case when payer = 'MARKET' then counterparty else payer end as account,
        kind,
        lots,
        amount
    from {{ ref('ofz_penalties') }}
),

ceilings as (
    select contract, issue, payer, account, kind, lots, amount from charges
    union all
    select
        contract,
        issue,
        payer,
        account,
        'both' as kind,
        greatest(
            sum(case when kind = 'penalty' then lots else 0 end), sum(case when kind = 'fine' then lots else 0 end)
        ) as lots,
        sum(amount) as amount
    from charges
    group by contract, issue, payer, account
)

select
    ceilings.contract,
    ceilings.issue,
    ceilings.payer,
    ceilings.account,
    ceilings.kind,
    {{ times('ceilings.lots', 'deliveries.base_margin') }} as expected_at_most,
    ceilings.amount as actual,
    ceilings.amount - {{ times('ceilings.lots', 'deliveries.base_margin') }} as gap
from ceilings
left join {{ ref('int_ofz_deliveries') }} as deliveries on ceilings.contract = deliveries.contract
where not coalesce(ceilings.amount between 0 and {{ times('ceilings.lots', 'deliveries.base_margin') }}, false)
