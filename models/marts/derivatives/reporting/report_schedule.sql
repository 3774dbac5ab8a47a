select * from {{ ref('int_report_schedule') }}
where report_date in (select calendar.date from {{ ref('calendar') }} as calendar)
