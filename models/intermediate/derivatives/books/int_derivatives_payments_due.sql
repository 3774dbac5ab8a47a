-- What the coming settlement sessions will pay, as far as it is known: the registers of the last close, and the
-- adjustments and stock-market obligations delivered ahead. A unified pool hands its margin over that morning.
with progress as (
    select
        max(case when day_role in ('opening', 'cleared') then trading_day end) as last_close,
        max(case when day_role = 'opening' or is_past_settlement then trading_day end) as settled_through
    from {{ ref('int_days') }}
),

listed as (
    select * from {{ effective(ref('stg_accounts'), ['account']) }} as versions
),

owed_to_accounts as (
    select
        calendar.next_settlement_day as settle_day,
        closes.account,
        closes.vm_unpaid as vm,
        closes.vm_unpaid + closes.premium_unpaid + closes.charges_unpaid as amount
    from {{ ref('int_account_closes') }} as closes
    inner join progress on closes.trading_day = progress.last_close
    inner join {{ ref('int_calendar') }} as calendar on progress.last_close = calendar.calendar_date
    union all
    select
        calendar.settlement_day as settle_day,
        adjustments.account,
        case when adjustments.register = 'vm' then adjustments.amount else 0 end as vm,
        adjustments.amount
    from {{ ref('stg_adjustments') }} as adjustments
    inner join {{ ref('int_calendar') }} as calendar on adjustments.trading_day = calendar.calendar_date
),

owed as (
    select
        owed_to_accounts.settle_day,
        coalesce(listed.settlement_code, left(owed_to_accounts.account, 2)) as settlement_code,
        owed_to_accounts.account,
        owed_to_accounts.amount,
        case when listed.pool = 'unified' then owed_to_accounts.vm end as handover_amount
    from owed_to_accounts
    left join listed
        on
            owed_to_accounts.account = listed.account
            and in_force(listed.valid_from, listed.valid_to, owed_to_accounts.settle_day)
    union all
    select
        calendar.settlement_day as settle_day,
        obligations.settlement_code,
        null as account,
        obligations.amount,
        null as handover_amount
    from {{ ref('stg_pool_obligations') }} as obligations
    inner join {{ ref('int_calendar') }} as calendar on obligations.settle_day = calendar.calendar_date
),

unsettled as (
    select
        owed.settle_day,
        owed.settlement_code,
        owed.account,
        money(sum(owed.amount)) as amount,
        money(sum(owed.handover_amount)) as handover_amount
    from owed
    inner join progress on owed.settle_day > progress.settled_through
    group by owed.settle_day, owed.settlement_code, owed.account
)

select
    unsettled.settle_day,
    unsettled.settlement_code,
    unsettled.account,
    'RUB' as asset,
    unsettled.amount,
    coalesce(unsettled.handover_amount, 0) as handover_amount,
    case when unsettled.handover_amount is not null then moment(unsettled.settle_day, timetable.pool_handover) end
        as handover_at
from unsettled
inner join {{ ref('int_timetable') }} as timetable
    on in_force(timetable.valid_from, timetable.valid_to, unsettled.settle_day)
where unsettled.amount <> 0 or unsettled.handover_amount <> 0
