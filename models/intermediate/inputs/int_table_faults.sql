-- An input that had rows and has none now, and a table whose name nearly is an input's.
{{ config(enabled=checks_inputs()) }}

with inputs as (
    {{ input_rows() }}
),

others as (
    {{ other_raw_tables() }}
),

present as (
    select input_name, sum(row_count) as row_count from {{ ref('int_input_digests') }}
    group by input_name
)

select distinct
    inputs.input_name,
    'emptied' as check_name,
    cast(null as string) as bad_value
from {{ published_digests() }} as earlier
inner join inputs on earlier.input_name = inputs.input_name
left join present on earlier.input_name = present.input_name
where earlier.row_count > 0 and coalesce(present.row_count, 0) = 0
union all
select
    inputs.input_name,
    'near_miss' as check_name,
    others.table_name as bad_value
from others
inner join inputs on others.table_name is not null and inputs.input_name is not null
where
    -- One letter is wrong, or two are swapped.
    levenshtein(replace(others.table_name, '_', ''), replace(inputs.input_name, '_', '')) <= 1
    or levenshtein(others.table_name, inputs.input_name) = 2
    and translate(others.table_name, inputs.input_name, '') = ''
    -- Or it has a word more, and is no companion of an input that is there.
    or instr(concat('_', others.table_name, '_'), concat('_', inputs.input_name, '_')) > 0
    and not exists (
        select 1 from present
        where instr(others.table_name, present.input_name) > 0
    )
