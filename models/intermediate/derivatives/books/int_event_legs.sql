-- Margin, premium and exit payments pass between holders: they have no balancing leg, and must net by themselves.
with trading_events as (
    select * from (
        values
        ('variation_margin', 'vm', null),
        ('funding', 'vm', null),
        ('dividend_adjustment', 'vm', null),
        ('premium', 'premium', null),
        ('futures_fee', 'charges', 'CLEARING_HOUSE'),
        ('options_fee', 'charges', 'CLEARING_HOUSE')
    ) as listed (event, ledger, other_side)
),

trading_legs as (
    select
        results.trading_day,
        trading_events.event,
        results.account,
        trading_events.ledger,
        case trading_events.event
            when 'variation_margin' then results.variation_margin
            when 'funding' then results.funding
            when 'dividend_adjustment' then results.dividend_adjustment
            when 'premium' then results.premium
            when 'futures_fee' then -results.futures_fee
            when 'options_fee' then -results.options_fee
        end as amount,
        days.mtm_session_at as booked_at,
        null as reference,
        trading_events.other_side
    from {{ ref('int_trading_results') }} as results
    inner join {{ ref('int_days') }} as days on results.trading_day = days.trading_day
    cross join trading_events
    where days.is_cleared
),

account_legs as (
    select * from trading_legs
    where amount <> 0
    union all
    select
        trades.trading_day,
        'exit_payment' as event,
        trades.account,
        'charges' as ledger,
        money(sum(trades.exit_payment)) as amount,
        trades.booked_at,
        trades.contract as reference,
        null as other_side
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_days') }} as days on trades.trading_day = days.trading_day
    where days.is_cleared and trades.exit_payment <> 0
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
    where is_booked
)

select trading_day, event, account, ledger, money(amount) as amount, booked_at, reference
from account_legs
union all
select trading_day, event, other_side as account, ledger, money(-sum(amount)) as amount, booked_at, reference
from account_legs
where other_side is not null
group by trading_day, event, other_side, ledger, booked_at, reference
