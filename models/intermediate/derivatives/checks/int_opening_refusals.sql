{{ config(materialized='ephemeral') }}

-- Opening rows that disagree or are absurd, and events dated before the books open.
with book_start as (
    select * from {{ ref('int_start') }}
),

openings as (
    select 'opening_balances' as input_name, account, as_of, source_file, source_line
    from {{ ref('stg_opening_balances') }}
    union all
    select 'opening_positions' as input_name, account, as_of, source_file, source_line
    from {{ ref('stg_opening_positions') }}
    {% if 'ofz' in markets() %}
        union all
        select 'ofz_opening_lots' as input_name, account, as_of, source_file, source_line
        from {{ ref('stg_ofz_opening_lots') }}
    {% endif %}
)

select
    events.input_name, events.column_name,
    events.row_key,
    cast(events.dated as string) as bad_value,
    'the row is earlier than the first day to clear' as cause,
    'Remove it, or open the books on an earlier day of the Unified Trading Session.' as remedy,
    events.source_file, events.source_line
from {{ ref('int_events') }} as events
cross join book_start
where
    not book_start.is_resumed
    and coalesce(events.trading_day, events.dated) < coalesce(book_start.first_day, {{ regime_start() }})

union all

select
    openings.input_name, 'as_of' as column_name,
    concat('account ', openings.account) as row_key,
    cast(openings.as_of as string) as bad_value,
    'opening rows are as of different days' as cause,
    'Give every opening row the same as_of.' as remedy,
    openings.source_file, openings.source_line
from openings
cross join book_start
where openings.as_of <> book_start.as_of

union all

select
    openings.input_name, 'as_of' as column_name,
    concat('account ', openings.account) as row_key,
    cast(openings.as_of as string) as bad_value,
    'clearing would start outside the Unified Trading Session' as cause,
    'Open the books on a day within it, or on its eve.' as remedy,
    openings.source_file, openings.source_line
from openings
left join {{ ref('int_calendar') }} as calendar on openings.as_of = calendar.calendar_date
where calendar.next_trading_day is null or calendar.next_trading_day < {{ regime_start() }}

union all

select
    'opening_positions' as input_name, 'quantity' as column_name,
    concat('account ', opening.account, ', contract ', opening.contract) as row_key,
    cast(opening.quantity as string) as bad_value,
    'the quantity is too large to be real' as cause,
    'Correct it, or raise largest_position in parameters.' as remedy,
    opening.source_file, opening.source_line
from {{ ref('stg_opening_positions') }} as opening
inner join {{ ref('int_days') }} as days on days.day_role = 'opening'
where opening.quantity not between -days.largest_position and days.largest_position
