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
            cast(null as date) as first_seen_on,
            accounts.client,
            accounts.tariff,
            accounts.closed_on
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
            cast(null as date) as first_seen_on,
            client,
            cast(null as string) as tariff,
            cast(null as date) as closed_on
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
            min(trading_day) as first_seen_on,
            cast(null as string) as client,
            cast(null as string) as tariff,
            cast(null as date) as closed_on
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
        earlier.first_seen_on,
        cast(null as string) as client,
        cast(null as string) as tariff,
        cast(null as date) as closed_on
    from {{ carried('dim_accounts') }} as earlier
    inner join {{ ref('int_run') }} as run on earlier.market = run.market
    where earlier.first_seen_on < run.first_day
),

{% if 'fx' in markets() %}
    -- An FX settlement code has an owner if all its accounts, in their latest versions, name the same one.
    fx_owners as (
        select coalesce(settlement_code, member, account) as account, min(client) as client
        from {{ effective(ref('stg_fx_accounts'), ['account']) }} as versions
        where valid_to is null
        group by coalesce(settlement_code, member, account)
        having count(client) = count(*) and min(client) = max(client)
    ),
{% endif %}

merged as (
    select
        accounts.market,
        accounts.account,
        min(accounts.name) as name,
        min(accounts.member) as member,
        min(accounts.brokerage_firm) as brokerage_firm,
        min(accounts.settlement_code) as settlement_code,
        min(accounts.kind) as kind,
        min(accounts.first_seen_on) as first_seen_on,
        coalesce(
            {% if 'fx' in markets() %}min(fx_owners.client), {% endif %}min(accounts.client), accounts.account
        ) as client,
        min(accounts.tariff) as tariff,
        min(accounts.closed_on) as closed_on
    from accounts
    {% if 'fx' in markets() %}
        left join fx_owners on accounts.market = 'fx' and accounts.account = fx_owners.account
    {% endif %}
    group by accounts.market, accounts.account
)

select
    concat(merged.market, ':', merged.account) as account_key,
    merged.*,
    {% if 'derivatives' in markets() %}
        coalesce(clients.name, merged.name) as client_name,
        clients.tax_id,
        coalesce(clients.risk_category, 'standard') as risk_category
    {% else %}
        merged.name as client_name,
        cast(null as string) as tax_id,
        'standard' as risk_category
    {% endif %}
from merged
{% if 'derivatives' in markets() %}
    left join {{ ref('stg_clients') }} as clients on merged.client = clients.client
{% endif %}
