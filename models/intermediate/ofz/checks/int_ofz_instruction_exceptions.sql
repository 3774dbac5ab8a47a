select
    trading_day,
    'invalid_notice' as kind,
    cast(account as string) as account,
    cast(contract as string) as instrument,
    cast(notice_id as string) as reference,
    money(0) as amount,
    concat('The notice of ', bonds, ' bonds of ', issue, ' ', case reason when 'late' then 'came after the deadline and is void' when 'outside_basket' then 'names an issue outside the basket and is void' when 'not_whole_lots' then 'is not in whole lots and is void' when 'not_a_seller' then 'is from an account with nothing to deliver and is void' else concat('goes beyond the position; lots accepted: ', cast(accepted_lots as string)) end, '.') as message
from {{ ref('ofz_notice_verdicts') }}
where reason is not null

union all

select
    trading_day,
    'invalid_order' as kind,
    cast(account as string) as account,
    cast(contract as string) as instrument,
    cast(order_id as string) as reference,
    money(0) as amount,
    concat('The order to ', side, ' ', bonds, ' bonds of ', issue, ' covers nothing: ', case reason when 'outside_windows' then 'it is outside the order windows of the delivery days' when 'no_obligation' then 'the account has no such obligation that day' when 'not_whole_lots' then 'it is not in whole lots' when 'wrong_price' then concat('the delivery price is ', cast(delivery_price_pct as string)) else 'it was withdrawn before its window closed' end, '.') as message
from {{ ref('ofz_order_verdicts') }}
where not is_valid

union all

select distinct
    trading_day,
    'late_route' as kind,
    cast(account as string) as account,
    cast(contract as string) as instrument,
    cast(named_at as string) as reference,
    money(0) as amount,
    concat('The route was due by ', due_at, '; it is used only if none came in time.') as message
from {{ ref('int_ofz_routes') }}
where is_late

union all

select
    trading_day,
    'missing_route' as kind,
    cast(account as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    concat('No participant id and client code were named by ', due_at, '.') as message
from {{ ref('int_ofz_account_deadlines') }}
where deadline = 'route' and done_at is null

union all

select
    trading_day,
    'default_issue' as kind,
    cast(account as string) as account,
    cast(contract as string) as instrument,
    cast(null as string) as reference,
    money(0) as amount,
    concat(case when side = 'sell' then 'No valid notice' else 'No row of ofz_allocations' end, ' names the issue of ', default_lots, ' of the lots, so the default ', issue, ' is taken.') as message
from {{ ref('int_ofz_named_lots') }}
where default_lots > 0
