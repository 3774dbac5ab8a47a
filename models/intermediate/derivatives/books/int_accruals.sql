with legs as (
    select
        trading_day,
        account,
        ledger,
        amount
    from {{ ref('int_event_legs') }}
    {% if 'ofz' in markets() %}
        union all
        select
            trading_day,
            account,
            ledger,
            amount
        from {{ ref('int_ofz_legs') }}
    {% endif %}
)

select
    trading_day,
    account,
    money(coalesce(sum(case when ledger = 'vm' then amount end), 0)) as vm,
    money(coalesce(sum(case when ledger = 'premium' then amount end), 0)) as premium,
    money(coalesce(sum(case when ledger = 'charges' then amount end), 0)) as charges
from legs
where ledger in ('vm', 'premium', 'charges') and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
group by trading_day, account
