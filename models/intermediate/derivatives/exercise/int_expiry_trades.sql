-- At expiry every position still open is closed: a future at its execution price, a premium option at its intrinsic
-- value, and a margined option at zero. Futures, and options that pay out, are charged the exercise fee.
with expiring as (
    select
        *,
        case when kind = 'premium_option' then greatest(moneyness, 0) else mark_price end as final_price
    from {{ ref('int_contract_days') }}
    where expires and takes_events
),

changes as (
    select trading_day, account, contract, quantity from {{ ref('int_market_changes') }}
    union all
    select trading_day, account, contract, quantity from {{ ref('int_conversion_trades') }}
),

left_open as (
    select
        expiring.trading_day,
        changes.account,
        changes.contract,
        cast(sum(changes.quantity) as bigint) as quantity
    from changes
    inner join expiring on changes.contract = expiring.contract and changes.trading_day <= expiring.trading_day
    group by expiring.trading_day, changes.account, changes.contract
    having sum(changes.quantity) <> 0
)

select
    expiring.trading_day,
    expiring.closes_at as booked_at,
    left_open.account,
    expiring.contract,
    expiring.contract as origin_contract,
    case
        when expiring.is_deliverable then 'delivery'
        when not expiring.is_option then 'expiry'
        when expiring.final_price > 0 then 'payout'
        else 'lapse'
    end as reason,
    -left_open.quantity as quantity,
    round_price(expiring.final_price) as price,
    contract_value(expiring.final_price, expiring.point_value) as entry_value,
    not expiring.is_option or expiring.final_price > 0 as pays_fee,
    0 as exit_payment
from left_open
inner join expiring on left_open.trading_day = expiring.trading_day and left_open.contract = expiring.contract
