{{ attach_to('client_calls') }}

-- At each moment, an account is asked for exactly what its NPR1 lacks after the commission due at the previous close.
with dues as (
    select trading_day, account, commission_due from {{ ref('client_balances') }}
    union all
    select trading_day, account, commission_due from {{ ref('int_commission_due') }}
    where not is_cleared
),

lacking as (
    select limits.moment, limits.account, coalesce(dues.commission_due, 0) - limits.npr1 as to_deposit
    from {{ ref('account_limits') }} as limits
    inner join {{ ref('int_days') }} as days on limits.trading_day = days.trading_day
    left join dues
        on days.previous_trading_day = dues.trading_day and limits.account = dues.account and dues.commission_due <> 0
    where limits.npr1 < coalesce(dues.commission_due, 0)
)

{{ gaps('lacking', ref('client_calls'), ['moment', 'account'], ['to_deposit']) }}
