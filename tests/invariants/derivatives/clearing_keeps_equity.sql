{{ attach_to('account_limits') }}

-- money_amount + rmt_vm is the same on both sides of the mark-to-market session, fees and funding aside.
with before_clearing as (
    select
        limits.trading_day,
        limits.account,
        limits.money_amount + limits.rmt_vm as equity
    from {{ ref('account_limits') }} as limits
    inner join {{ ref('clearing_sessions') }} as sessions on limits.moment = sessions.mtm_session_at
),

-- Afterwards each position counts from the settlement price, and a premium option from nothing.
unbooked as (
    select
        prices.trading_day,
        prices.contract,
        prices.latest_value
        - case when prices.is_premium_option then 0 else contracts.contract_value end as per_contract
    from {{ ref('int_limit_prices') }} as prices
    inner join {{ ref('clearing_sessions') }} as sessions on prices.moment = sessions.mtm_session_at
    inner join {{ ref('contract_days') }} as contracts
        on prices.trading_day = contracts.trading_day and prices.contract = contracts.contract
),

after_clearing as (
    select
        trading_day,
        account,
        money_amount as equity
    from {{ ref('balances') }}
    where session = 'mtm'
    union all
    select
        trading_day,
        account,
        -charges_mtm as equity
    from {{ ref('mtm_registers') }}
    union all
    select
        positions.trading_day,
        positions.account,
        case when positions.pos_end = 0 then 0 else times(positions.pos_end, unbooked.per_contract) end
        - positions.funding as equity
    from {{ ref('positions') }} as positions
    left join unbooked on positions.trading_day = unbooked.trading_day and positions.contract = unbooked.contract
)

{{ gaps('before_clearing', 'after_clearing', ['trading_day', 'account'], ['equity']) }}
