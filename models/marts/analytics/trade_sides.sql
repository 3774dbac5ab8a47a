-- Each account's side of each trade in every market. It is published as a view of the markets' own marts, so it calls
-- none of the project's SQL functions.
with directions as (
    select * from (values ('buy', 1), ('sell', -1)) as listed (side, direction)
),

sides as (
    select
        cast(null as date) as trading_day, cast(null as string) as market, cast(null as string) as trade_id,
        cast(null as string) as side, cast(null as timestamp) as traded_at, cast(null as string) as account,
        cast(null as string) as instrument, 0 as quantity, 0 as price, 0 as turnover, cast(null as string) as currency,
        0 as fees
    where false

    {% if 'derivatives' in markets() %}
        union all
        select
            trades.trading_day,
            'derivatives' as market,
            trades.trade_id,
            directions.side,
            trades.traded_at,
            case when directions.side = 'buy' then trades.buyer else trades.seller end as account,
            trades.contract as instrument,
            directions.direction * trades.quantity as quantity,
            trades.price,
            cast(trades.quantity as decimal(15, 0)) * abs(trades.entry_value) as turnover,
            'RUB' as currency,
            case
                when directions.side = 'buy' then -trades.buyer_exchange_fee - trades.buyer_clearing_fee
                else -trades.seller_exchange_fee - trades.seller_clearing_fee
            end as fees
        from {{ ref('cleared_trades') }} as trades
        cross join directions
    {% endif %}

    {% if 'ofz' in markets() %}
        union all
        select
            trading_day, 'ofz' as market, trade_id, side, traded_at, account, issue as instrument,
            case when side = 'buy' then bonds else -bonds end as quantity, price_pct as price,
            abs(amount) as turnover, 'RUB' as currency, 0 as fees
        from {{ ref('ofz_invoices') }}
    {% endif %}

    {% if 'kase' in markets() %}
        union all
        select
            trades.trading_day,
            'kase' as market,
            trades.trade_id,
            directions.side,
            trades.traded_at,
            case when directions.side = 'buy' then trades.buyer else trades.seller end as account,
            trades.security as instrument,
            directions.direction * trades.quantity as quantity,
            trades.price,
            trades.amount as turnover,
            'KZT' as currency,
            0 as fees
        from {{ ref('kase_cleared_trades') }} as trades
        cross join directions
    {% endif %}

    {% if 'fx' in markets() %}
        -- A swap's two legs are in one asset: it counts by its near leg's money, and is bought if its far leg is.
        -- A basket's legs are in two, and add up.
        union all
        select
            near.trading_day,
            'fx' as market,
            near.trade_id,
            near.side,
            verdicts.traded_at,
            near.settlement_code as account,
            near.instrument,
            case
                when far.base_asset = near.base_asset then far.base_amount
                else near.base_amount + coalesce(far.base_amount, 0)
            end as quantity,
            case when far.base_asset = near.base_asset then far.rate - near.rate else near.rate end as price,
            abs(near.quote_amount + case when far.base_asset <> near.base_asset then far.quote_amount else 0 end)
                as turnover,
            near.quote_asset as currency,
            0 as fees
        from {{ ref('fx_trade_legs') }} as near
        left join {{ ref('fx_trade_legs') }} as far
            on
                near.trading_day = far.trading_day
                and near.trade_id = far.trade_id
                and near.side = far.side
                and far.leg = 2
        left join {{ ref('fx_trade_verdicts') }} as verdicts
            on near.trading_day = verdicts.trading_day and near.trade_id = verdicts.trade_id
        where near.leg = 1
    {% endif %}
)

select
    trading_day,
    market,
    trade_id,
    side,
    traded_at,
    account,
    instrument,
    cast(quantity as decimal(18, 2)) as quantity,
    cast(price as decimal(19, 6)) as price,
    cast(turnover as decimal(18, 2)) as turnover,
    currency,
    cast(fees as decimal(18, 2)) as fees,
    concat(market, ':', account) as account_key,
    concat(market, ':', instrument) as instrument_key
from sides
where account not in ('MARKET', 'CLEARING_HOUSE')
