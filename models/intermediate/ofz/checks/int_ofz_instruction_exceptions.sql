select {{ exception(
    'invalid_notice', 'trading_day', account='account', instrument='contract', reference='notice_id',
    message=sentence("The notice of {bonds} bonds of {issue} {case reason
        when 'late' then 'came after the deadline and is void'
        when 'outside_basket' then 'names an issue outside the basket and is void'
        when 'not_whole_lots' then 'is not in whole lots and is void'
        when 'not_a_seller' then 'is from an account with nothing to deliver and is void'
        else concat('goes beyond the position; lots accepted: ', cast(accepted_lots as string))
    end}.")
) }}
from {{ ref('ofz_notice_verdicts') }}
where reason is not null

union all

select {{ exception(
    'invalid_order', 'trading_day', account='account', instrument='contract', reference='order_id',
    message=sentence("The order to {side} {bonds} bonds of {issue} covers nothing: {case reason
        when 'outside_windows' then 'it is outside the order windows of the delivery days'
        when 'no_obligation' then 'the account has no such obligation that day'
        when 'not_whole_lots' then 'it is not in whole lots'
        when 'wrong_price' then concat('the delivery price is ', cast(delivery_price_pct as string))
        else 'it was withdrawn before its window closed'
    end}.")
) }}
from {{ ref('ofz_order_verdicts') }}
where not is_valid

union all

select distinct {{ exception(
    'late_route', 'trading_day', account='account', instrument='contract', reference='named_at',
    message=sentence('The route was due by {due_at}; it is used only if none came in time.')
) }}
from {{ ref('int_ofz_routes') }}
where is_late

union all

select {{ exception(
    'missing_route', 'trading_day', account='account', instrument='contract',
    message=sentence('No participant id and client code were named by {due_at}.')
) }}
from {{ ref('int_ofz_account_deadlines') }}
where deadline = 'route' and done_at is null

union all

select {{ exception(
    'default_issue', 'trading_day', account='account', instrument='contract',
    message=sentence("{case when side = 'sell' then 'No valid notice' else 'No row of ofz_allocations' end} names the issue of {default_lots} of the lots, so the default {issue} is taken.")
) }}
from {{ ref('int_ofz_named_lots') }}
where default_lots > 0
