-- Until the next close, the gap between a published margin and our figure for that close stays on top of our figure.
-- Ours is the estimate for an account, and for a settlement code the sum of its accounts' margins, published or not.
with closes as (
    select
        cover.trading_day,
        cover.account,
        accounts.settlement_code,
        cover.initial_margin,
        -- The cover of a carried day holds the published figure alone.
        coalesce(earlier.estimated_margin, cover.estimated_margin) as estimated_margin
    from {{ ref('int_account_cover') }} as cover
    inner join {{ ref('int_account_days') }} as accounts
        on cover.trading_day = accounts.trading_day and cover.account = accounts.account
    left join {{ carried('margin_gaps') }} as earlier
        on cover.trading_day = earlier.trading_day and cover.account = earlier.code and earlier.level = 'account'
),

ours as (
    select trading_day, 'account' as level, account as code, estimated_margin as margin from closes
    union all
    select trading_day, 'settlement_code' as level, settlement_code as code, sum(initial_margin) as margin
    from closes
    group by trading_day, settlement_code
)

select
    days.trading_day,
    ours.level,
    ours.code,
    money(published.initial_margin - ours.margin) as margin_gap
from {{ ref('int_published_margins') }} as published
inner join ours
    on published.trading_day = ours.trading_day and published.level = ours.level and published.code = ours.code
inner join {{ ref('int_days') }} as days on published.trading_day = days.previous_trading_day
