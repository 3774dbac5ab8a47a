select
    closes.trading_day,
    closes.account,
    accounts.client,
    money(-coalesce(dues.charged, 0)) as commission,
    money(-coalesce(dues.charged_in_month, 0)) as commission_in_month,
    coalesce(dues.collected, 0) as commission_collected,
    coalesce(dues.commission_due, 0) as commission_due,
    money(closes.money_amount + closes.net_option_value - coalesce(dues.commission_due, 0)) as equity,
    -- At the close NPR1 is the free money.
    client_withdrawal_limit(closes.max_withdrawal, closes.money_free, coalesce(dues.commission_due, 0)) as may_withdraw
from {{ ref('int_balances') }} as closes
inner join {{ ref('int_account_days') }} as accounts
    on closes.trading_day = accounts.trading_day and closes.account = accounts.account
left join {{ ref('int_commission_due') }} as dues
    on closes.trading_day = dues.trading_day and closes.account = dues.account
where closes.session = 'mtm'
