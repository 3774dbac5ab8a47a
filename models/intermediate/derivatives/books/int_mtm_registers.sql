-- The mark-to-market session adds up an account's day in three registers: variation margin, premium and charges.
-- They are paid on the next settlement day.
with legs as (
    select trading_day, account, ledger, amount from {{ ref('int_event_legs') }}
    {% if 'ofz' in markets() %}
        union all
        select trading_day, account, ledger, amount from {{ ref('int_ofz_legs') }}
    {% endif %}
),

accruals as (
    select
        trading_day,
        account,
        money(sum(case when ledger = 'vm' then amount else 0 end)) as vm_mtm,
        money(sum(case when ledger = 'premium' then amount else 0 end)) as premium_mtm,
        money(sum(case when ledger = 'charges' then amount else 0 end)) as charges_mtm
    from legs
    where ledger in ('vm', 'premium', 'charges') and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
    group by trading_day, account
)

select
    accruals.trading_day,
    accruals.account,
    days.next_settlement_day as settle_day,
    accruals.vm_mtm,
    accruals.premium_mtm,
    accruals.charges_mtm,
    coalesce(results.futures_fee, 0) as futures_fee,
    coalesce(results.options_fee, 0) as options_fee,
    coalesce(results.exchange_fee, 0) as exchange_fee,
    coalesce(results.clearing_fee, 0) as clearing_fee
from accruals
inner join {{ ref('int_days') }} as days on accruals.trading_day = days.trading_day
left join {{ ref('int_trading_results') }} as results
    on accruals.trading_day = results.trading_day and accruals.account = results.account
