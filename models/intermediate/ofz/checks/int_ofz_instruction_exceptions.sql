{{ config(materialized='ephemeral') }}

select
    trading_day,
    'invalid_notice' as kind,
    account,
    contract,
    notice_id as reference,
    concat('The notice of ', bonds, ' bonds of ', issue, ' ', case reason
        when 'late' then 'came after the deadline and is void'
        when 'outside_basket' then 'names an issue outside the basket and is void'
        when 'not_whole_lots' then 'is not in whole lots and is void'
        when 'not_a_seller' then 'is from an account with nothing to deliver and is void'
        else concat('goes beyond the position; lots accepted: ', accepted_lots)
    end, '.') as message
from {{ ref('int_ofz_notice_verdicts') }}
where reason is not null
union all
-- Until its window closes, trades may yet show that a withdrawn order was filled.
select
    trading_day,
    'invalid_order' as kind,
    account,
    contract,
    order_id as reference,
    concat('The order to ', side, ' ', bonds, ' bonds of ', issue, ' covers nothing: ', case reason
        when 'outside_windows' then 'it is outside the order windows of the delivery days'
        when 'no_obligation' then 'the account has no such obligation that day'
        when 'not_whole_lots' then 'it is not in whole lots'
        when 'wrong_price' then concat('the delivery price is ', delivery_price_pct)
        else 'it was withdrawn before its window closed'
    end, '.') as message
from {{ ref('int_ofz_order_verdicts') }}
where
    not is_valid
    and (reason <> 'withdrawn' or order_id in (
        select orders.order_id from {{ ref('int_ofz_orders') }} as orders
        where orders.has_window_closed
    ))
union all
select distinct
    trading_day,
    'late_route' as kind,
    account,
    contract,
    cast(named_at as string) as reference,
    concat('The route was due by ', due_at, '; it is used only if none came in time.') as message
from {{ ref('int_ofz_routes') }}
where is_late and is_known
union all
select
    trading_day,
    'missing_route' as kind,
    account,
    contract,
    cast(null as string) as reference,
    concat('No participant id and client code were named by ', due_at, '.') as message
from {{ ref('int_ofz_account_deadlines') }}
where deadline = 'route' and done_at is null
union all
select
    trading_day,
    'default_issue' as kind,
    account,
    contract,
    cast(null as string) as reference,
    concat(
        case when side = 'sell' then 'No valid notice' else 'No row of ofz_allocations or ofz_schedule' end,
        ' names the issue of ', default_lots, ' of the lots, so the default ', issue, ' is taken.'
    ) as message
from {{ ref('int_ofz_named_lots') }}
where default_lots > 0
