select timetable.*
from {{ ref('int_kase_timetable') }} as timetable
cross join {{ ref('int_kase_span') }} as span
cross join {{ ref('int_window') }} as run_window
where timetable.trading_day between greatest(span.first_date, run_window.first_day) and run_window.last_day
