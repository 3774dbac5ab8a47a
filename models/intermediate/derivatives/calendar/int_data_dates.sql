-- The dates for which each dated input has rows. Closing data is a 19:00 published price, or a quote from the time of
-- the slices on.
with last_quotes as (
    select
        cast(quoted_at as date) as dated,
        max(quoted_at) as quoted_at
    from {{ ref('stg_quotes') }}
    group by cast(quoted_at as date)
),

dates as (
    select
        'published_prices' as input_name,
        trading_day as dated,
        concat('instrument ', min(instrument)) as row_key,
        min_by(source_file, instrument) as source_file,
        bool_or(fixing = '19:00') as is_closing_data
    from {{ ref('stg_published_prices') }}
    group by trading_day
    union all
    select
        'quotes' as input_name,
        last_quotes.dated,
        concat('quoted_at ', last_quotes.quoted_at) as row_key,
        null as source_file,
        last_quotes.quoted_at >= least(
            moment(last_quotes.dated, timetable.slices_start), moment(last_quotes.dated, timetable.equity_slices_start)
        ) as is_closing_data
    from last_quotes
    inner join {{ ref('int_timetable') }} as timetable
        on in_force(timetable.valid_from, timetable.valid_to, last_quotes.dated)
    union all
    select
        'trades' as input_name,
        traded_on as dated,
        concat('contract ', min(code)) as row_key,
        null as source_file,
        false as is_closing_data
    from {{ ref('int_trade_dates') }}
    group by traded_on
    union all
    select
        input_name,
        dated,
        min(row_key) as row_key,
        min_by(source_file, row_key) as source_file,
        false as is_closing_data
    from {{ ref('int_events') }}
    group by input_name, dated
)

select
    dates.input_name,
    dates.dated,
    calendar.trading_day,
    dates.row_key,
    dates.source_file,
    dates.input_name in ('published_prices', 'quotes') as has_prices,
    coalesce(dates.is_closing_data and calendar.status = 'trading', false) as is_closing_data
from dates
left join {{ ref('int_calendar') }} as calendar on dates.dated = calendar.calendar_date
