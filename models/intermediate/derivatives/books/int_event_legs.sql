with results as (
    select
        results.*,
        days.mtm_session_at
    from {{ ref('int_trading_results') }} as results
    inner join {{ ref('int_days') }} as days on results.trading_day = days.trading_day
    where days.is_cleared
),

-- Margin, premium and exit payments pass between holders: they have no balancing leg, and must net by themselves.
account_legs as (
    {% for event, ledger, sign, other_side in [
        ('variation_margin', 'vm', '', 'null'),
        ('funding', 'vm', '', 'null'),
        ('premium', 'premium', '', 'null'),
        ('futures_fee', 'charges', '-', "'CLEARING_HOUSE'"),
        ('options_fee', 'charges', '-', "'CLEARING_HOUSE'"),
    ] %}
        select
            trading_day,
            '{{ event }}' as event,
            account,
            '{{ ledger }}' as ledger,
            {{ sign }}{{ event }} as amount,
            mtm_session_at as booked_at,
            null as reference,
            {{ other_side }} as other_side
        from results
        where {{ event }} <> 0
        union all
    {% endfor %}
    select
        trades.trading_day,
        'exit_payment' as event,
        trades.account,
        'charges' as ledger,
        money(coalesce(sum(trades.exit_payment), 0)) as amount,
        trades.booked_at,
        trades.contract as reference,
        null as other_side
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_derivatives_days') }} as days on trades.trading_day = days.trading_day
    where trades.exit_payment <> 0
    group by trades.trading_day, trades.account, trades.booked_at, trades.contract
    union all
    select
        trading_day,
        event,
        account,
        ledger,
        amount,
        booked_at,
        reference,
        case when event = 'cash_movement' then 'EXTERNAL' else 'CLEARING_HOUSE' end as other_side
    from {{ ref('int_cash_events') }}
    where is_cleared
)

select
    trading_day,
    event,
    account,
    ledger,
    money(amount) as amount,
    booked_at,
    reference
from account_legs
union all
select
    trading_day,
    event,
    other_side as account,
    ledger,
    money(coalesce(sum(-amount), 0)) as amount,
    booked_at,
    reference
from account_legs
where other_side is not null
group by trading_day, event, other_side, ledger, booked_at, reference
