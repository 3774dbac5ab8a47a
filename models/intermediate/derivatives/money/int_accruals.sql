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
    {{ total("case when ledger = 'vm' then amount end") }} as vm,
    {{ total("case when ledger = 'premium' then amount end") }} as premium,
    {{ total("case when ledger = 'charges' then amount end") }} as charges
from legs
where ledger in ('vm', 'premium', 'charges') and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
group by trading_day, account
