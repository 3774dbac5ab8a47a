with trades as (
    select
        *,
        cast(traded_at as date) as trading_day
    from {{ ref('stg_fx_trades') }}
    where status is null
)

select
    trades.trading_day,
    trades.trade_id,
    trades.traded_at,
    trades.instrument as spelling,
    instruments.instrument,
    instruments.kind,
    instruments.instrument_group,
    case
        when trades.mode = 'negotiated' and buyers.settlement_code = sellers.settlement_code then 'one_code'
        else trades.mode
    end as mode,
    coalesce(trades.buyer, 'MARKET') as buyer,
    buyers.member as buyer_member,
    coalesce(buyers.settlement_code, 'MARKET') as buyer_code,
    coalesce(trades.seller, 'MARKET') as seller,
    sellers.member as seller_member,
    coalesce(sellers.settlement_code, 'MARKET') as seller_code,
    trades.price,
    trades.quantity,
    trades.base_rate,
    trades.value_date as stated_value_date,
    instruments.tenor = 'LTV' or (instruments.kind = 'swap' and instruments.far_tenor = 'LTV') as needs_value_date,
    -- The floor on the quantity keeps the rate itself within its type.
    is_too_large(greatest(trades.quantity, 100), greatest(abs(trades.price), trades.base_rate)) as is_too_large,
    trades.source_file,
    trades.source_line
from trades
inner join {{ ref('int_fx_run_days') }} as days on trades.trading_day = days.trading_day
left join {{ ref('int_fx_spellings') }} as spellings
    on trades.trading_day = spellings.trading_day and trades.instrument = spellings.spelling
left join {{ ref('int_fx_instruments') }} as instruments
    on spellings.trading_day = instruments.trading_day and spellings.instrument = instruments.instrument
left join {{ ref('int_fx_accounts') }} as buyers
    on trades.trading_day = buyers.trading_day and trades.buyer = buyers.account
left join {{ ref('int_fx_accounts') }} as sellers
    on trades.trading_day = sellers.trading_day and trades.seller = sellers.account
where days.is_whole or trades.traded_at <= days.as_of
