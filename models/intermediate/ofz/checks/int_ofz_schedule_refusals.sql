{{ config(materialized='ephemeral') }}

-- A row of the schedule is judged once its report is due. Its account must be told what it owes, no more and no less.
with owed as (
    select contract, stage, account, issue, undelivered_lots as lots from {{ ref('int_ofz_lot_days') }}
),

-- On T that is the position, since the schedule itself may have named a buyer's issues.
totals as (
    select owed.contract, owed.stage, owed.account, coalesce(max(futures.lots), sum(owed.lots)) as lots
    from owed
    left join {{ ref('int_ofz_futures_obligations') }} as futures
        on owed.stage = 0 and owed.contract = futures.contract and owed.account = futures.account
    group by owed.contract, owed.stage, owed.account
),

given as (
    select
        given.*,
        deliveries.bonds_per_lot,
        reports.stage,
        given.delivery_day in (deliveries.first_delivery_day, deliveries.last_delivery_day) as is_delivery_day,
        sum(given.bonds) over (partition by given.contract, given.delivery_day, given.account) as all_bonds,
        sum(given.bonds) over (partition by given.contract, given.delivery_day, given.account, given.issue)
            as issue_bonds
    from {{ ref('int_ofz_given_schedule') }} as given
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on given.contract = deliveries.contract
    left join {{ ref('int_ofz_stages') }} as reports
        on
            given.contract = reports.contract
            and reports.is_reported
            and given.delivery_day
            = case reports.stage when 0 then deliveries.first_delivery_day when 1 then deliveries.last_delivery_day end
),

judged as (
    select
        given.*,
        coalesce(totals.lots, 0) * given.bonds_per_lot as all_owed,
        coalesce(owed.lots, 0) * given.bonds_per_lot as issue_owed,
        factors.issue is not null as is_in_basket
    from given
    left join totals
        on given.contract = totals.contract and given.stage = totals.stage and given.account = totals.account
    left join owed
        on
            given.contract = owed.contract and given.stage = owed.stage
            and given.account = owed.account and given.issue = owed.issue
    left join {{ ref('int_ofz_factors') }} as factors
        on given.contract = factors.contract and given.issue = factors.issue
),

faults as (
    select
        *,
        case
            when not is_delivery_day then 'delivery_day'
            when not is_in_basket then 'issue'
            when bonds % bonds_per_lot <> 0 then 'lots'
            when stage is not null and all_bonds <> all_owed then 'total'
            when stage is not null and issue_bonds <> issue_owed then 'mix'
        end as fault
    from judged
),

sound_days as (
    select contract, delivery_day, bonds_per_lot
    from faults
    group by contract, delivery_day, bonds_per_lot
    having count(fault) = 0
)

select
    'ofz_schedule' as input_name,
    case when fault in ('lots', 'total', 'mix') then 'bonds' else fault end as column_name,
    concat(contract, ' on ', delivery_day, ', account ', account, ', issue ', issue, ', window ', order_window)
        as row_key,
    case fault
        when 'delivery_day' then cast(delivery_day as string)
        when 'issue' then issue
        else cast(bonds as string)
    end as bad_value,
    case fault
        when 'delivery_day' then 'the day is not a delivery day of the contract'
        when 'issue' then 'the bond is not in the basket of the contract'
        when 'lots' then 'the bonds are not a whole number of lots'
        when 'total' then concat('the schedule adds up to ', all_bonds, ' bonds, but the account owes ', all_owed)
        else concat('the schedule has ', issue_bonds, ' bonds of the issue, but the account owes ', issue_owed)
    end as cause,
    case fault
        when 'delivery_day' then 'Give the day of the orders, T+1 or T+2, not that of the report.'
        when 'issue' then 'Correct the issue, or add it to conversion_factors.'
        when 'lots' then 'Give the number of bonds, not of lots.'
        when 'total' then 'Give all its rows of the day. Check the position at expiry, and ofz_trades of T+1.'
        else 'Check the issues in ofz_notices for a seller or ofz_allocations for a buyer, and ofz_trades of T+1.'
    end as remedy,
    source_file,
    source_line
from faults
where fault is not null
union all
select
    'ofz_schedule' as input_name,
    'bonds' as column_name,
    concat(due.contract, ' on ', due.delivery_day, ', issue ', due.issue, ', window ', due.order_window) as row_key,
    cast(sum(case when due.side = 'sell' then due.lots else -due.lots end) * max(days.bonds_per_lot) as string)
        as bad_value,
    'in a whole-market book sellers would owe other bonds in the window than buyers expect' as cause,
    'Give the schedule of both sides, or of neither.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_ofz_schedule') }} as due
inner join sound_days as days on due.contract = days.contract and due.delivery_day = days.delivery_day
inner join {{ ref('int_book') }} as book on book.book = 'market'
group by due.contract, due.delivery_day, due.issue, due.order_window
having sum(case when due.side = 'sell' then due.lots else -due.lots end) <> 0
