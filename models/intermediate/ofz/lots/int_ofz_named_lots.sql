-- A seller's issues are those of its valid notices, once notices have closed. In a member's book a buyer's are those
-- of the clearing house's report, once that is due. Lots that neither names are in the default issue.
with choosers as (
    select
        futures.*,
        deliveries.default_issue,
        deliveries.first_delivery_day,
        deliveries.bonds_per_lot
    from {{ ref('int_ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
    where
        (futures.side = 'sell' and deliveries.notice_due_at < deliveries.known_before)
        or (
            futures.side = 'buy' and deliveries.book = 'member' and deliveries.first_report_at < deliveries.known_before
        )
),

allocated as (
    select
        choosers.contract,
        choosers.account,
        allocations.issue,
        whole_quotient(allocations.bonds, choosers.bonds_per_lot) as lots
    from {{ ref('stg_ofz_allocations') }} as allocations
    inner join {{ ref('int_contract_codes') }} as codes on allocations.contract = codes.code
    inner join choosers on codes.contract = choosers.contract and allocations.account = choosers.account
    where choosers.side = 'buy'
),

-- The schedule of T+1 is from the same report, so it names the issues too.
scheduled as (
    select given.contract, given.account, given.issue, given.lots
    from {{ ref('int_ofz_given_schedule') }} as given
    inner join choosers on given.contract = choosers.contract and given.account = choosers.account
    left join allocated on given.contract = allocated.contract and given.account = allocated.account
    where choosers.side = 'buy' and given.delivery_day = choosers.first_delivery_day and allocated.account is null
),

named as (
    select contract, account, issue, accepted_lots as lots from {{ ref('int_ofz_notice_verdicts') }}
    where accepted_lots > 0
    union all
    select * from allocated
    union all
    select * from scheduled
),

uncovered as (
    select
        choosers.contract,
        choosers.account,
        choosers.default_issue as issue,
        choosers.lots - coalesce(sum(named.lots), 0) as lots
    from choosers
    left join named on choosers.contract = named.contract and choosers.account = named.account
    group by choosers.contract, choosers.account, choosers.default_issue, choosers.lots
),

parts as (
    select *, 0 as default_lots from named
    union all
    select *, lots as default_lots from uncovered
)

select
    choosers.trading_day,
    parts.contract,
    parts.account,
    choosers.side,
    parts.issue,
    cast(sum(parts.lots) as bigint) as lots,
    cast(sum(parts.default_lots) as bigint) as default_lots
from parts
inner join choosers on parts.contract = choosers.contract and parts.account = choosers.account
where parts.lots > 0
group by choosers.trading_day, parts.contract, parts.account, choosers.side, parts.issue
