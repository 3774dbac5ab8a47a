-- A notice is void if it is late, outside the basket, not in whole lots, or not from a seller.
-- The others count in time order, up to the seller's position.
with notices as (
    select
        greatest(deliveries.expiry_day, calendar.trading_day) as trading_day,
        notices.notice_id,
        notices.sent_at,
        deliveries.contract,
        notices.account,
        notices.issue,
        notices.bonds,
        whole_quotient(notices.bonds, deliveries.bonds_per_lot) as lots,
        coalesce(sellers.lots, 0) as position_lots,
        case
            when notices.sent_at > deliveries.notice_due_at then 'late'
            when factors.issue is null then 'outside_basket'
            when notices.bonds % deliveries.bonds_per_lot <> 0 then 'not_whole_lots'
            when sellers.account is null then 'not_a_seller'
        end as defect
    from {{ ref('stg_ofz_notices') }} as notices
    inner join {{ ref('int_contract_codes') }} as codes on notices.contract = codes.code
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on codes.contract = deliveries.contract
    left join {{ ref('int_calendar') }} as calendar on cast(notices.sent_at as date) = calendar.calendar_date
    left join {{ ref('int_ofz_factors') }} as factors
        on deliveries.contract = factors.contract and notices.issue = factors.issue
    left join {{ ref('int_ofz_futures_obligations') }} as sellers
        on deliveries.contract = sellers.contract and notices.account = sellers.account and sellers.side = 'sell'
    where
        -- A notice is judged once the positions are reported.
        greatest(notices.sent_at, deliveries.futures_report_at) < deliveries.known_before
        -- Opening lots already show what the notices before them did.
        and (not deliveries.is_brought_in or calendar.trading_day > deliveries.opened_on)
),

queued as (
    select
        *,
        cast(sum(case when defect is null then lots else 0 end) over (
            partition by contract, account order by sent_at, length(notice_id), notice_id
        ) as bigint) as last_lot
    from notices
)

select
    trading_day,
    notice_id,
    sent_at,
    contract,
    account,
    issue,
    bonds,
    case when defect is null then served_lots(lots, last_lot, position_lots) else 0 end as accepted_lots,
    defect is null as is_valid,
    coalesce(defect, case when last_lot > position_lots then 'beyond_position' end) as reason
from queued
