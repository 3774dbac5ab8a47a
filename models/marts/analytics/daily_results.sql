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
        amount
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
            legs.amount - sign(legs.amount) * trades.amount as amount
        from {{ ref('journal') }} as legs
        inner join {{ ref('int_kase_pools') }} as trades on legs.reference = trades.trade_id
        where legs.market = 'kase' and legs.event = 'repo_closing' and legs.asset = 'KZT'
    {% endif %}

    {% if 'fx' in markets() %}
        -- A swap's two legs undo each other in the base asset, and leave a difference in the quote asset.
        union all
        select
            legs.trading_day,
            'fx' as market,
            legs.settlement_code as account,
            legs.instrument,
            'swap_difference' as component,
            legs.quote_asset as asset,
            legs.quote_amount as amount
        from {{ ref('fx_trade_legs') }} as legs
        inner join {{ ref('int_fx_instruments') }} as instruments
            on legs.trading_day = instruments.trading_day and legs.instrument = instruments.instrument
        where instruments.kind = 'swap'
    {% endif %}
)

select
    trading_day,
    market,
    account,
    instrument,
    component,
    asset,
    money(sum(amount)) as amount
from booked
where account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL', 'BROKER')
group by trading_day, market, account, instrument, component, asset
having sum(amount) <> 0
{% if 'derivatives' in markets() %}
    union all
    select
        trading_day,
        'derivatives' as market,
        account,
        contract as instrument,
        component,
        'RUB' as asset,
        amount
    from (
        select
            positions.trading_day,
            positions.account,
            positions.contract,
            components.component,
            case components.component
                when 'variation_margin' then money(positions.vm - positions.funding - positions.dividend)
                when 'funding' then positions.funding
                when 'dividend' then positions.dividend
                when 'premium' then positions.premium
                when 'fee' then money(-positions.exchange_fee - positions.clearing_fee)
            end as amount
        from {{ ref('positions') }} as positions
        -- Unlike `unpivot`, this gives each component in long runs, which are faster to write.
        cross join (
            values ('variation_margin'), ('funding'), ('dividend'), ('premium'), ('fee')
        ) as components (component)
    ) as earned
    where amount <> 0
{% endif %}
