select
    days.trading_day,
    orders.order_id,
    orders.placed_at,
    orders.account,
    accounts.member,
    orders.instrument as spelling,
    instruments.instrument,
    instruments.instrument_group,
    orders.mode,
    orders.channel,
    orders.side,
    orders.price,
    orders.quantity,
    case when days.is_whole or orders.ended_at <= days.as_of then orders.ended_at end as ended_at,
    orders.source_file,
    orders.source_line
from {{ ref('stg_fx_orders') }} as orders
inner join {{ ref('int_fx_run_days') }} as days on cast(orders.placed_at as date) = days.trading_day
left join {{ ref('int_fx_accounts') }} as accounts
    on days.trading_day = accounts.trading_day and orders.account = accounts.account
left join {{ ref('int_fx_spellings') }} as spellings
    on days.trading_day = spellings.trading_day and orders.instrument = spellings.spelling
left join {{ ref('int_fx_instruments') }} as instruments
    on spellings.trading_day = instruments.trading_day and spellings.instrument = instruments.instrument
where days.is_whole or orders.placed_at <= days.as_of
