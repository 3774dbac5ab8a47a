with sightings as (
    select
        book_start.opening_day as trading_day,
        opening.account
    from {{ ref('int_opening_balances') }} as opening
    cross join {{ ref('int_start') }} as book_start
    union all
    select
        book_start.opening_day as trading_day,
        opening.account
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed
    union all
    select
        trading_day,
        account
    from {{ ref('int_trading_results') }}
    union all
    select
        trading_day,
        account
    from {{ ref('int_cash_events') }}
    union all
    select
        trading_day,
        account
    from {{ ref('int_overrun_events') }}
    union all
    select
        valid_from as trading_day,
        account
    from {{ ref('stg_collateral') }}
    {% if 'ofz' in markets() %}
        union all
        select
            trading_day,
            account
        from {{ ref('int_ofz_blocked_margin') }}
    {% endif %}
),

first_sightings as (
    select
        account,
        min(trading_day) as first_seen_on
    from sightings
    where account <> 'MARKET'
    group by account
)

select
    days.trading_day,
    seen.account,
    left(seen.account, 2) as clearing_firm,
    left(seen.account, 4) as brokerage_firm,
    coalesce(listed.settlement_code, left(seen.account, 2)) as settlement_code,
    coalesce(listed.pool, 'ordinary') as pool,
    coalesce(listed.client, seen.account) as client,
    listed.tariff,
    listed.closed_on,
    listed.account is not null as is_listed
from first_sightings as seen
inner join {{ ref('int_days') }} as days on seen.first_seen_on <= days.trading_day
left join {{ effective(ref('stg_accounts'), ['account']) }} as listed
    on seen.account = listed.account and in_force(listed.valid_from, listed.valid_to, days.trading_day)
where days.day_role <> 'history'
