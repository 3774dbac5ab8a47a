{{ attach_to('fx_trade_legs') }}

-- Nothing settles before it is traded, or on a day when one of its assets does not settle.
with settlements as (
    select
        trade_id as subject,
        base_asset as asset,
        value_date,
        trading_day as earliest
    from {{ ref('fx_trade_legs') }}
    union all
    select
        trade_id as subject,
        quote_asset as asset,
        value_date,
        trading_day as earliest
    from {{ ref('fx_trade_legs') }}
    union all
    select
        settlement_code as subject,
        asset,
        value_date,
        value_date as earliest
    from {{ ref('fx_obligations') }}
)

select
    settlements.subject,
    settlements.asset,
    settlements.value_date
from settlements
left join {{ ref('int_fx_holidays') }} as holidays
    on settlements.asset = holidays.asset and settlements.value_date = holidays.calendar_date
where
    settlements.value_date is null
    or settlements.value_date < settlements.earliest
    or holidays.status = 'holiday'
    or (holidays.status is null and iso_weekday(settlements.value_date) > 5)
