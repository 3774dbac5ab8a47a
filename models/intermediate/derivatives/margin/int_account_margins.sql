-- An account's initial margin: each position at its contract's own margin, less what its groups save.
-- A null moment is the day's close. Published margins and undelivered bonds are not in it.
with gross as (
    select
        trading_day,
        moment,
        account,
        sum(gross_margin) as margin
    from {{ ref('int_margin_holdings') }}
    group by trading_day, moment, account
),

parts as (
    select * from gross
    union all
    select
        trading_day,
        moment,
        account,
        margin - gross_margin as margin
    from {{ ref('int_spread_margins') }}
    where margin < gross_margin
    union all
    select
        trading_day,
        moment,
        account,
        margin - gross_margin as margin
    from {{ ref('int_scenario_margins') }}
    where margin < gross_margin
)

select
    trading_day,
    moment,
    account,
    money(sum(margin)) as initial_margin
from parts
group by trading_day, moment, account
