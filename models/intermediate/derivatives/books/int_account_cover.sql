with opening_options as (
    select
        contracts.trading_day,
        opening.account,
        times(opening.quantity, contracts.contract_value) as net_option_value
    from {{ ref('int_opening_positions') }} as opening
    inner join {{ ref('int_contract_days') }} as contracts on opening.contract = contracts.contract
    cross join {{ ref('int_start') }} as book_start
    where contracts.day_role = 'opening' and contracts.kind = 'premium_option' and not book_start.is_resumed
),

parts as (
    select trading_day, account, initial_margin, 0 as net_option_value, 0 as collateral, 0 as delivery_margin
    from {{ ref('int_account_margins') }}
    where moment is null
    union all
    select trading_day, account, 0 as initial_margin, net_option_value, 0 as collateral, 0 as delivery_margin
    from opening_options
    union all
    select trading_day, account, 0 as initial_margin, net_option_value, 0 as collateral, 0 as delivery_margin
    from {{ ref('int_trading_results') }}
    union all
    select
        trading_day, account, initial_margin - delivery_margin as initial_margin, net_option_value, 0 as collateral,
        delivery_margin
    from {{ carried('balances') }}
    where session = 'mtm'
    union all
    select trading_day, account, 0 as initial_margin, 0 as net_option_value, value as collateral, 0 as delivery_margin
    from {{ ref('int_collateral') }}
    {% if 'ofz' in markets() %}
        union all
        select
            blocked.trading_day, blocked.account, 0 as initial_margin, 0 as net_option_value, 0 as collateral,
            blocked.blocked_margin as delivery_margin
        from {{ ref('int_ofz_blocked_margin') }} as blocked
        cross join {{ ref('int_start') }} as book_start
        where blocked.trading_day >= book_start.first_day or not book_start.is_resumed
    {% endif %}
),

totals as (
    select
        trading_day,
        account,
        money(sum(initial_margin + delivery_margin)) as initial_margin,
        money(sum(delivery_margin)) as delivery_margin,
        money(sum(net_option_value)) as net_option_value,
        money(sum(collateral)) as collateral
    from parts
    group by trading_day, account
)

select
    accounts.trading_day,
    accounts.account,
    coalesce(published.initial_margin, totals.initial_margin, 0) as initial_margin,
    coalesce(totals.initial_margin, 0) as estimated_margin,
    coalesce(totals.delivery_margin, 0) as delivery_margin,
    coalesce(totals.net_option_value, 0) as net_option_value,
    coalesce(totals.collateral, 0) as collateral
from {{ ref('int_account_days') }} as accounts
left join totals on accounts.trading_day = totals.trading_day and accounts.account = totals.account
left join {{ ref('int_published_margins') }} as published
    on
        accounts.trading_day = published.trading_day
        and accounts.account = published.code
        and published.level = 'account'
