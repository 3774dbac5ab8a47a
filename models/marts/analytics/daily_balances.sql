-- What each account holds at each close. It is published as a view of the markets' own marts, so it calls none of the
-- project's SQL functions. Bond delivery is in the derivatives accounts, and the FX market keeps no balances.
with closes as (
    select
        cast(null as date) as trading_day, cast(null as string) as market, cast(null as string) as account,
        cast(null as string) as currency, 0 as cash, 0 as balance, 0 as initial_margin
    where false

    {% if 'derivatives' in markets() %}
        union all
        select
            balances.trading_day,
            'derivatives' as market,
            balances.account,
            'RUB' as currency,
            balances.amount_end as cash,
            coalesce(clients.equity, balances.money_amount + balances.net_option_value) as balance,
            balances.initial_margin
        from {{ ref('balances') }} as balances
        left join {{ ref('client_balances') }} as clients
            on balances.trading_day = clients.trading_day and balances.account = clients.account
        where balances.session = 'mtm'
    {% endif %}

    {% if 'kase' in markets() %}
        union all
        select
            trading_day,
            'kase' as market,
            account,
            'KZT' as currency,
            cast(sum(case when asset = 'KZT' then closing_balance else 0 end) as decimal(18, 2)) as cash,
            cast(sum(cast(cast(closing_balance as decimal(19, 2)) * price as decimal(18, 2))) as decimal(18, 2))
                as balance,
            0 as initial_margin
        from {{ ref('kase_balances') }}
        group by trading_day, account
    {% endif %}
)

select
    trading_day,
    market,
    account,
    currency,
    cast(cash as decimal(18, 2)) as cash,
    cast(balance as decimal(18, 2)) as balance,
    cast(initial_margin as decimal(18, 2)) as initial_margin,
    concat(market, ':', account) as account_key,
    concat(market, ':') as instrument_key
from closes
