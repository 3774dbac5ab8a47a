{{ attach_to('daily_results') }}

-- An account's results are everything that the journal books to it, less what only comes in, goes out or is exchanged.
-- So an event that is neither in `daily_results` nor named here stops the build.
with legs as (
    select * from {{ ref('journal') }}
    where account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL', 'BROKER')
),

booked as (
    select
        trading_day,
        market,
        account,
        asset,
        amount
    from legs
    where
        case market
            -- Paying a register moves it to cash, and the two legs cancel.
            when 'derivatives' then event not in ('opening', 'cash_movement', 'internal_transfer')
            when 'ofz' then event <> 'bond_delivery'
            when 'kase'
                then asset = 'KZT' and event not in (
                    'opening_balance', 'deposit', 'withdrawal', 'withdrawal_instruction', 'segregation', 'gross_trade',
                    't0_trade', 'y_trade', 'self_settlement_trade', 'self_settlement_repo', 'carry_over_opening',
                    'carry_over_closing'
                )
            when 'fx' then ledger not in ('obligations', 'settled')
        end

    {% if 'kase' in markets() %}
        -- The loan that a repo's closing returns.
        union all
        select
            legs.trading_day,
            legs.market,
            legs.account,
            legs.asset,
            case when legs.account = trades.buyer then -trades.amount else trades.amount end as amount
        from legs
        inner join {{ ref('int_kase_pools') }} as trades on legs.reference = trades.trade_id
        where legs.market = 'kase' and legs.event = 'repo_closing' and legs.asset = 'KZT'
    {% endif %}

    {% if 'fx' in markets() %}
        -- All that a swap exchanges, in both its assets.
        union all
        select
            legs.trading_day,
            legs.market,
            legs.account,
            legs.asset,
            legs.amount
        from legs
        where
            legs.market = 'fx'
            and legs.event in ('purchase', 'sale')
            and legs.reference in (
                select swaps.trade_id from {{ ref('fx_trade_legs') }} as swaps
                inner join {{ ref('int_fx_instruments') }} as instruments
                    on swaps.trading_day = instruments.trading_day and swaps.instrument = instruments.instrument
                where instruments.kind = 'swap'
            )
    {% endif %}
)

{{ gaps('booked', ref('daily_results'), ['trading_day', 'market', 'account', 'asset'], ['amount']) }}
