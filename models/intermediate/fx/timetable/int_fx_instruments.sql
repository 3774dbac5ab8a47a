select
    days.trading_day,
    instruments.instrument,
    instruments.valid_from,
    instruments.kind,
    instruments.instrument_group,
    instruments.base_asset,
    instruments.quote_asset,
    instruments.tenor,
    instruments.quoted_per,
    instruments.far_tenor,
    instruments.base_weight,
    instruments.second_asset,
    instruments.second_weight,
    instruments.aliases,
    case
        when instruments.status = 'delisted' then 'not_listed'
        when not days.is_market_open then 'market_closed'
        when instruments.tenor = 'TOD' and not today.settles then 'holiday'
    end as closure,
    today.first_settlement_day as tod_date,
    today.next_settlement_day as tom_date,
    tomorrow.next_settlement_day as spt_date
from {{ ref('int_fx_days') }} as days
inner join {{ effective(ref('stg_fx_instruments'), ['instrument']) }} as instruments
    on in_force(instruments.valid_from, instruments.valid_to, days.trading_day)
inner join {{ ref('int_fx_settlement_days') }} as today
    on
        instruments.instrument = today.instrument
        and instruments.valid_from = today.valid_from
        and days.trading_day = today.calendar_date
left join {{ ref('int_fx_settlement_days') }} as tomorrow
    on
        today.instrument = tomorrow.instrument
        and today.valid_from = tomorrow.valid_from
        and today.next_settlement_day = tomorrow.calendar_date
