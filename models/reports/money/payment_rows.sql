-- A client has a row for each item, and a firm one for each kind.
with items as (
    select
        items.trading_day,
        rpad(left(items.account, levels.width), 7, '0') as kod,
        levels.level,
        items.event,
        items.kind,
        case when levels.level = 'CL' then items.reference end as reference,
        items.accrued_on,
        items.settle_day,
        items.amount
    from {{ ref('payment_items') }} as items
    cross join {{ report_levels() }} as levels
),

totals as (
    select
        trading_day, kod, level, event, kind, reference, accrued_on, settle_day,
        replace(cast(coalesce(accrued_on, trading_day) as string), '-', '') as day_digits,
        cast(sum(amount) as decimal(18, 2)) as amount
    from items
    group by trading_day, kod, level, event, kind, reference, accrued_on, settle_day
)

select
    totals.trading_day as date,
    totals.kod,
    totals.level as account,
    'MN' as type,
    case
        when totals.accrued_on is null and totals.reference is not null then totals.reference
        else concat_ws('-', totals.day_digits, totals.kod, totals.kind, totals.reference)
    end as id_pay,
    coalesce(kinds.type_pay, unlisted.type_pay) as type_pay,
    totals.amount as pay,
    coalesce(kinds.name, unlisted.name) as name,
    totals.kind as comment,
    totals.event as purpose,
    totals.accrued_on,
    totals.settle_day as settl_date
from totals
left join {{ ref('payment_kinds') }} as kinds on totals.kind = kinds.kind
left join {{ ref('payment_kinds') }} as unlisted on unlisted.kind = 'other_charge'
