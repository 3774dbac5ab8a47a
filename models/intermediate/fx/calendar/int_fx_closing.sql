select max(event_day) as last_complete_day
from {{ ref('int_fx_event_days') }}
where has_business
