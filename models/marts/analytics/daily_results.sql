-- Everything that an account earned or was charged, once, on the day that it is booked. Deposits, withdrawals,
-- the payment of what accrued earlier, and the exchange of one asset for another are not results.
with booked as (
    -- What the journal shows apart from positions: a delivery's penalties, exit payments, other charges, adjustments,
    -- the broker's commission, KASE's carry-over interest and income transfers, and the FX surcharge.
    select
        trading_day,
        market,
        account,
        case when event = 'exit_payment' or market = 'ofz' then reference end as instrument,
        event as component,
        asset,
        amount,
        -- The rest is paid with a register, or on a day that no input gives.
        case when market = 'kase' or ledger = 'cash' then trading_day end as paid_on
    from {{ ref('journal') }}
    where
        (market = 'ofz' and ledger = 'charges')
        or event in (
            'exit_payment', 'other_charge', 'vm_adjustment', 'premium_adjustment', 'charges_adjustment',
            'commission', 'carry_over_interest', 'income_transfer', 'surcharge'
        )

    {% if 'kase' in markets() %}
        -- A repo's interest is what comes back, less what was lent.
        union all
        select
            legs.trading_day,
            legs.market,
            legs.account,
            trades.security as instrument,
            'repo_interest' as component,
            legs.asset,
            legs.amount - sign(legs.amount) * trades.amount as amount,
            legs.trading_day as paid_on
        from {{ ref('journal') }} as legs
        inner join {{ ref('int_kase_pools') }} as trades on legs.reference = trades.trade_id
        where legs.market = 'kase' and legs.event = 'repo_closing' and legs.asset = 'KZT'
    {% endif %}

    {% if 'fx' in markets() %}
        -- A swap's two legs undo each other in the base asset, and leave a difference in the quote asset.
        -- It is paid in full with the far leg.
        union all
        select
            legs.trading_day,
            'fx' as market,
            legs.settlement_code as account,
            legs.instrument,
            'swap_difference' as component,
            legs.quote_asset as asset,
            legs.quote_amount as amount,
            max(legs.value_date) over (partition by legs.trading_day, legs.trade_id) as paid_on
        from {{ ref('fx_trade_legs') }} as legs
        inner join {{ ref('int_fx_instruments') }} as instruments
            on legs.trading_day = instruments.trading_day and legs.instrument = instruments.instrument
        where instruments.kind = 'swap'
    {% endif %}
),

results as (
    select trading_day, market, account, instrument, component, asset, money(sum(amount)) as amount, paid_on
    from booked
    where account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL', 'BROKER')
    group by trading_day, market, account, instrument, component, asset, paid_on
    {% if 'derivatives' in markets() %}
        union all
        select
            positions.trading_day,
            'derivatives' as market,
            positions.account,
            positions.contract as instrument,
            components.component,
            'RUB' as asset,
            case components.component
                when 'variation_margin' then money(positions.vm - positions.funding - positions.dividend)
                when 'funding' then positions.funding
                when 'dividend' then positions.dividend
                when 'premium' then positions.premium
                when 'fee' then money(-positions.exchange_fee - positions.clearing_fee)
            end as amount,
            null as paid_on
        from {{ ref('positions') }} as positions
        -- Unlike `unpivot`, this gives each component in long runs, which are faster to write.
        cross join (
            values ('variation_margin'), ('funding'), ('dividend'), ('premium'), ('fee')
        ) as components (component)
    {% endif %}
)

select
    results.trading_day,
    results.market,
    results.account,
    results.instrument,
    results.component,
    results.asset,
    results.amount,
    {% if 'derivatives' in markets() %}
        -- A register is paid in the next settlement session.
        case
            when results.market in ('derivatives', 'ofz') and results.component <> 'commission'
                then coalesce(results.paid_on, days.next_settlement_day)
            else results.paid_on
        end as paid_on,
    {% else %}
        results.paid_on,
    {% endif %}
    concat(results.market, ':', results.account) as account_key,
    concat(results.market, ':', coalesce(results.instrument, '')) as instrument_key
from results
{% if 'derivatives' in markets() %}
    left join {{ ref('int_days') }} as days on results.trading_day = days.trading_day
{% endif %}
where results.amount <> 0
