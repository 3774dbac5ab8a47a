-- The first few faults of each sort, in the reader's words where it has tried the value too.
with worded as (
    select faults.* replace (coalesce(readings.cause, faults.cause) as cause), readings.remedy
    from faults
    left join readings using (file_id, column_name, value)
),

numbered as (
    select
        *,
        row_number() over (partition by cause, column_name order by file_id, line) as place,
        count(*) over (partition by cause, column_name) as alike
    from worded
)

select cause, remedy, source_file, line, column_name, value, if(place = {{ listed }}, alike - place, 0)
from numbered
inner join files using (file_id)
where place <= {{ listed }}
order by column_name, cause, place;
