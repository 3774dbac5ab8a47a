-- The instruments of each day. A same-day instrument is shut on a holiday of any of its assets, and a week's
-- swap when its far leg would fall on one.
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
        when instruments.far_tenor = '1W' and today.week_date > add_days(today.tom_date, 7) then 'holiday'
    end as closure,
    today.tod_date,
    today.tom_date,
    today.spt_date,
    today.week_date
from {{ ref('int_fx_run_days') }} as days
inner join {{ effective(ref('stg_fx_instruments'), ['instrument']) }} as instruments
    on in_force(instruments.valid_from, instruments.valid_to, days.trading_day)
inner join {{ ref('int_fx_value_dates') }} as today
    on
        instruments.instrument = today.instrument
        and instruments.valid_from = today.valid_from
        and days.trading_day = today.calendar_date
