-- Our estimate beside each margin that the clearing house published. A firm's or a code's is the sum of its accounts'.
with accounts as (
    select
        balances.*,
        coalesce(margins.initial_margin, 0) + balances.delivery_margin as estimated_margin
    from {{ ref('balances') }} as balances
    left join {{ ref('int_account_margins') }} as margins
        on balances.trading_day = margins.trading_day and balances.account = margins.account and margins.moment is null
    where balances.session = 'mtm'
),

levels as (
    select distinct level from {{ ref('int_published_margins') }}
),

estimates as (
    select
        accounts.trading_day,
        levels.level,
        case levels.level
            when 'account' then accounts.account
            when 'brokerage_firm' then accounts.brokerage_firm
            when 'clearing_firm' then accounts.clearing_firm
            when 'settlement_code' then accounts.settlement_code
        end as code,
        accounts.estimated_margin
    from accounts
    cross join levels
)

select
    published.trading_day,
    published.level,
    published.code,
    published.initial_margin as published_margin,
    money(sum(estimates.estimated_margin)) as estimated_margin,
    money(sum(estimates.estimated_margin) - published.initial_margin) as gap
from {{ ref('int_published_margins') }} as published
inner join estimates
    on
        published.trading_day = estimates.trading_day
        and published.level = estimates.level
        and published.code = estimates.code
group by published.trading_day, published.level, published.code, published.initial_margin
