-- An account's initial margin: its gross margin, less what its groups save.
-- A null moment is the day's close. Published margins and undelivered bonds are not in it.
with parts as (
    select
        trading_day,
        moment,
        account,
        gross_margin as margin
    from {{ ref('int_gross_margins') }}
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
