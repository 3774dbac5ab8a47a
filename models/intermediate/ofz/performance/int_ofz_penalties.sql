-- On T+1 each lot at fault costs a penalty, and on T+2 a fine: each a percentage of T's base margin, rounded per lot.
-- The fine is reduced by the penalty that the same party paid on the same lots. The counterparty receives the money,
-- unless it is at fault on that lot too; then the clearing house keeps both payments.
with pairs as (
    select * from {{ ref('int_ofz_faults') }}
),

sides as (
    select *, seller as payer, buyer as counterparty, seller_fault_lots as own_fault_lots from pairs
    union all
    select *, buyer as payer, seller as counterparty, buyer_fault_lots as own_fault_lots from pairs
),

faults as (
    select trading_day, stage, contract, issue, payer, counterparty, counterparty as receiver, own_fault_lots as lots
    from sides
    union all
    select
        trading_day, stage, contract, issue, payer, counterparty, 'CLEARING_HOUSE' as receiver, both_fault_lots as lots
    from sides
),

-- The market's lots are told apart by the account that they face.
charged as (
    select *, case when payer = 'MARKET' then counterparty else payer end as holder
    from faults
    where lots > 0
),

opened_after_penalty as (
    select opening.*
    from {{ ref('int_ofz_opening_lots') }} as opening
    inner join {{ ref('int_ofz_deliveries') }} as deliveries
        on opening.contract = deliveries.contract and opening.opened_on = deliveries.first_delivery_day
),

penalised as (
    select contract, issue, payer, holder, cast(sum(lots) as bigint) as lots
    from charged
    where stage = 1
    group by contract, issue, payer, holder
    union all
    select contract, issue, account as payer, account as holder, penalised_lots as lots from opened_after_penalty
    union all
    select contract, issue, 'MARKET' as payer, account as holder, lots - penalised_lots as lots
    from opened_after_penalty
),

rated as (
    select
        charged.*,
        deliveries.base_margin,
        case when charged.stage = 1 then deliveries.penalty_pct else deliveries.fine_pct end as rate_pct,
        money(percent_of(deliveries.base_margin, deliveries.penalty_pct)) as penalty_per_lot,
        coalesce(penalised.lots, 0) as penalised_lots,
        cast(sum(charged.lots) over (
            partition by charged.contract, charged.stage, charged.issue, charged.payer, charged.holder
            order by charged.counterparty, charged.receiver
        ) as bigint) as last_lot
    from charged
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on charged.contract = deliveries.contract
    left join penalised
        on
            charged.stage = 2
            and charged.contract = penalised.contract
            and charged.issue = penalised.issue
            and charged.payer = penalised.payer
            and charged.holder = penalised.holder
),

-- An account's lots of one issue are alike, so its fine falls first on those that bore its penalty.
credited as (
    select
        *,
        money(percent_of(base_margin, rate_pct)) as amount_per_lot,
        served_lots(lots, last_lot, penalised_lots) as credited_lots
    from rated
)

select
    trading_day,
    contract,
    issue,
    case when stage = 1 then 'penalty' else 'fine' end as kind,
    payer,
    counterparty,
    receiver,
    lots,
    base_margin,
    rate_pct,
    amount_per_lot,
    credited_lots,
    times(credited_lots, penalty_per_lot) as credit,
    money(times(lots, amount_per_lot) - times(credited_lots, penalty_per_lot)) as amount
from credited
