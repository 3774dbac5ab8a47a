-- Who is near a call at the last close. A settlement code is called when its free money is below zero, so the codes
-- with the least free money for their margin come first; within a code, its weakest accounts.
select
    codes.trading_day,
    codes.settlement_code,
    codes.money_free as code_free,
    cast(100 * codes.money_free / nullif(codes.initial_margin, 0) as decimal(18, 1)) as code_free_pct_of_margin,
    accounts.account,
    accounts.initial_margin,
    accounts.money_free
from {{ ref('settlement_code_balances') }} as codes
inner join {{ ref('balances') }} as accounts
    on
        codes.trading_day = accounts.trading_day
        and codes.session = accounts.session
        and codes.settlement_code = accounts.settlement_code
where
    codes.session = 'mtm'
    and (codes.initial_margin > 0 or codes.money_free < 0)
    and codes.trading_day = (
        select max(days.trading_day) from {{ ref('cleared_days') }} as days
        where days.market = 'derivatives'
    )
order by code_free_pct_of_margin nulls first, codes.settlement_code, accounts.money_free, accounts.account
