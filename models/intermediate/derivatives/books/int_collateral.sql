-- A pledged asset counts at its latest market value less its haircut, rounded to the kopeck.
select
    days.trading_day,
    days.is_cleared,
    pledges.account,
    pledges.asset,
    pledges.market_value,
    pledges.haircut_pct,
    money(percent_of(pledges.market_value, 100 - pledges.haircut_pct)) as value
from {{ effective(ref('stg_collateral'), ['account', 'asset']) }} as pledges
inner join {{ ref('int_days') }} as days on in_force(pledges.valid_from, pledges.valid_to, days.trading_day)
