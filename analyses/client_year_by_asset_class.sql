-- Each client's year on the derivatives market, by asset class and day of payment: where a tax agent starts.
-- It computes no tax. The year is that of the payment, so the margin of a year's last day falls in the next.
-- Commission is paid when it is collected, and like other charges it belongs to no asset class.
with amounts as (
    select
        results.trading_day,
        results.account,
        -- An adjustment is paid on the day that books it; all else accrues, and is paid in the next session.
        case when results.component like '%_adjustment' then results.trading_day else sessions.next_settlement_day end
            as paid_on,
        contracts.asset_class,
        results.component,
        results.amount
    from {{ ref('daily_results') }} as results
    inner join {{ ref('clearing_sessions') }} as sessions on results.trading_day = sessions.trading_day
    left join {{ ref('contracts') }} as contracts on results.instrument = contracts.contract
    where results.market in ('derivatives', 'ofz') and results.component <> 'commission'
    union all
    select
        trading_day, account, trading_day as paid_on, null as asset_class, 'commission' as component,
        -commission_collected as amount
    from {{ ref('client_balances') }}
    where commission_collected <> 0
),

clients as (
    select client, min(client_name) as client_name, min(tax_id) as tax_id
    from {{ ref('dim_accounts') }}
    group by client
),

owned as (
    select amounts.*, coalesce(owners.client, amounts.account) as client
    from amounts
    left join {{ ref('client_balances') }} as owners
        on amounts.trading_day = owners.trading_day and amounts.account = owners.account
)

select
    owned.client,
    clients.client_name,
    clients.tax_id,
    year(owned.paid_on) as year,
    owned.asset_class,
    owned.paid_on,
    owned.component,
    sum(owned.amount) as amount
from owned
left join clients on owned.client = clients.client
group by owned.client, clients.client_name, clients.tax_id, owned.asset_class, owned.paid_on, owned.component
order by owned.client, owned.paid_on, owned.asset_class, owned.component
