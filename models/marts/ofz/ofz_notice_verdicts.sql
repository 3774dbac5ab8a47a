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
            when notices.sent_at > moment(deliveries.expiry_day, deliveries.notice_time) then 'late'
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
    left join {{ ref('ofz_futures_obligations') }} as sellers
        on deliveries.contract = sellers.contract and notices.account = sellers.account and sellers.side = 'sell'
    -- Opening lots already show what the notices before them did.
    where not deliveries.is_brought_in or calendar.trading_day > deliveries.opened_on
),

counted as (
    select
        notices.*,
        {{ served(
            'case when notices.defect is null then notices.lots else 0 end',
            'notices.position_lots',
            'partition by notices.contract, notices.account'
            ~ ' order by notices.sent_at, length(notices.notice_id), notices.notice_id'
        ) }} as accepted_lots
    from notices
    inner join {{ ref('int_derivatives_window') }} as run_window on notices.trading_day <= run_window.last_day
)

select
    trading_day,
    notice_id,
    sent_at,
    contract,
    account,
    issue,
    bonds,
    accepted_lots,
    defect is null as is_valid,
    coalesce(defect, case when accepted_lots < lots then 'beyond_position' end) as reason
from counted
