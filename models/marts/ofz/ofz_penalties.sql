with faults as (
    {% for payer, other in [('seller', 'buyer'), ('buyer', 'seller')] %}
        {% for receiver, lots in [(other, payer ~ '_fault_lots'), ("'CLEARING_HOUSE'", 'both_fault_lots')] %}
            select
                trading_day,
                stage,
                contract,
                issue,
                {{ payer }} as payer,
                {{ other }} as counterparty,
                {{ receiver }} as receiver,
                {{ lots }} as lots,
                -- The market's lots are told apart by the account that they face.
                case when {{ payer }} = 'MARKET' then {{ other }} else {{ payer }} end as holder
            from {{ ref('int_ofz_pairs') }}
            {% if not loop.last %}union all{% endif %}
        {% endfor %}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

charged as (
    select faults.*
    from faults
    inner join {{ ref('int_ofz_stages') }} as stages
        on faults.contract = stages.contract and faults.stage = stages.stage
    where faults.lots > 0 and stages.takes_delivery
),

opened_after_penalty as (
    select opening.*
    from {{ ref('int_ofz_opening_lots') }} as opening
    inner join {{ ref('int_ofz_deliveries') }} as deliveries
        on opening.contract = deliveries.contract and opening.opened_on = deliveries.first_delivery_day
),

penalised as (
    select
        contract,
        issue,
        payer,
        holder,
        sum(lots) as lots
    from charged
    where stage = 1
    group by contract, issue, payer, holder
    union all
    select
        contract,
        issue,
        account as payer,
        account as holder,
        penalised_lots as lots
    from opened_after_penalty
    union all
    select
        contract,
        issue,
        'MARKET' as payer,
        account as holder,
        lots - penalised_lots as lots
    from opened_after_penalty
),

-- An account's lots of one issue are alike, so its fine falls first on those that bore its penalty.
credited as (
    select
        charged.*,
        deliveries.base_margin,
        deliveries.penalty_per_lot,
        case when charged.stage = 1 then deliveries.penalty_pct else deliveries.fine_pct end as rate_pct,
        case when charged.stage = 1 then deliveries.penalty_per_lot else deliveries.fine_per_lot end as amount_per_lot,
        {{ served(
            'charged.lots',
            'coalesce(penalised.lots, 0)',
            'partition by charged.contract, charged.stage, charged.issue, charged.payer, charged.holder'
            ~ ' order by charged.counterparty, charged.receiver'
        ) }} as credited_lots
    from charged
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on charged.contract = deliveries.contract
    left join penalised
        on
            charged.stage = 2
            and charged.contract = penalised.contract
            and charged.issue = penalised.issue
            and charged.payer = penalised.payer
            and charged.holder = penalised.holder
)

select
    trading_day,
    contract,
    issue,
    case when stage = 1 then 'penalty' else 'fine' end as kind,
    payer,
    counterparty,
    receiver,
    cast(lots as bigint) as lots,
    base_margin,
    rate_pct,
    amount_per_lot,
    credited_lots,
    times(credited_lots, penalty_per_lot) as credit,
    money(times(lots, amount_per_lot) - times(credited_lots, penalty_per_lot)) as amount
from credited
