{{ config(materialized='ephemeral') }}

select calendar_date as trading_day, closes_at as ends_at from {{ ref('int_fx_calendar') }}
where is_working_day
union all
-- The calendar starts with the window, and a day's habits go back further.
select earlier.trading_day, cast(add_days(earlier.trading_day, 1) as timestamp) as ends_at
from {{ carried('cleared_days') }} as earlier
where
    earlier.market = 'fx'
    and earlier.trading_day < (select min(calendar.calendar_date) from {{ ref('int_fx_calendar') }} as calendar)
