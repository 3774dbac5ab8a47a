-- Every account of every market, under the name by which `journal` and `daily_results` know it.
with accounts as (
    {% if 'derivatives' in markets() %}
        select
            markets.market,
            accounts.account,
            accounts.name,
            accounts.clearing_firm as member,
            accounts.brokerage_firm,
            accounts.settlement_code,
            accounts.pool as kind,
            cast(null as date) as first_seen_on
        from {{ ref('accounts') }} as accounts
        cross join {{ ref('int_run') }} as markets
        where markets.market in ('derivatives', 'ofz')
        union all
    {% endif %}
    {% if 'kase' in markets() %}
        select
            'kase' as market,
            account,
            name,
            cast(null as string) as member,
            cast(null as string) as brokerage_firm,
            cast(null as string) as settlement_code,
            kind,
            cast(null as date) as first_seen_on
        from {{ ref('stg_kase_accounts') }}
        union all
    {% endif %}
    {% if 'fx' in markets() %}
        select
            'fx' as market,
            settlement_code as account,
            cast(null as string) as name,
            min(member) as member,
            cast(null as string) as brokerage_firm,
            settlement_code,
            cast(null as string) as kind,
            min(trading_day) as first_seen_on
        from {{ ref('int_fx_accounts') }}
        group by settlement_code
        union all
    {% endif %}
    -- An FX code may be known only from trades that lie before this run's window.
    select
        earlier.market,
        earlier.account,
        earlier.name,
        earlier.member,
        earlier.brokerage_firm,
        earlier.settlement_code,
        earlier.kind,
        earlier.first_seen_on
    from {{ carried('dim_accounts') }} as earlier
    inner join {{ ref('int_run') }} as run on earlier.market = run.market
    where earlier.first_seen_on < run.first_day
)

select
    concat(market, ':', account) as account_key,
    market,
    account,
    min(name) as name,
    min(member) as member,
    min(brokerage_firm) as brokerage_firm,
    min(settlement_code) as settlement_code,
    min(kind) as kind,
    min(first_seen_on) as first_seen_on
from accounts
group by market, account
