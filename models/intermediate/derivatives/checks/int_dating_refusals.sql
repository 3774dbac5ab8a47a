with book_start as (
    select * from {{ ref('int_start') }}
),

misdated as (
    select
        dates.*,
        case
            when dates.traded_on < {{ regime_start() }} then 'regime'
            when dates.trading_day < book_start.first_day and not book_start.is_resumed then 'opening'
            when not coalesce(days.takes_events, false) then null
            when dates.status = 'closed' then 'closed'
            when dates.contract is null then 'unknown'
            when contracts.contract is null or contracts.is_expiry_day and dates.last_traded_at > contracts.fixed_at
                then 'expired'
            when not contracts.is_listed then 'unlisted'
        end as fault,
        contracts.fixed_at
    from {{ ref('int_trade_dates') }} as dates
    cross join book_start
    left join {{ ref('int_days') }} as days on dates.trading_day = days.trading_day
    left join {{ ref('int_contract_days') }} as contracts
        on dates.trading_day = contracts.trading_day and dates.contract = contracts.contract
),

bad_trades as (
    select
        trades.*,
        misdated.fault
    from {{ ref('stg_trades') }} as trades
    inner join misdated on cast(trades.traded_at as date) = misdated.traded_on and trades.contract = misdated.code
    where
        trades.status is null
        and misdated.fault is not null
        and (misdated.fault <> 'expired' or misdated.fixed_at is null or trades.traded_at > misdated.fixed_at)
),

openings as (
    select
        'opening_balances' as input_name,
        account,
        as_of,
        source_file,
        source_line
    from {{ ref('stg_opening_balances') }}
    union all
    select
        'opening_positions' as input_name,
        account,
        as_of,
        source_file,
        source_line
    from {{ ref('stg_opening_positions') }}
    {% if 'ofz' in markets() %}
        union all
        select
            'ofz_opening_lots' as input_name,
            account,
            as_of,
            source_file,
            source_line
        from {{ ref('stg_ofz_opening_lots') }}
    {% endif %}
)

{% for fault, column, cause, remedy in [
    ('regime', 'traded_at', 'the trade is earlier than the Unified Trading Session',
        'Start from opening balances and positions instead.'),
    ('opening', 'traded_at', 'the trade is not later than the opening state',
        'Remove it, or open the books on an earlier day.'),
    ('closed', 'traded_at', 'the market is closed that day', 'Correct the date, or list the day in calendar.'),
    ('unknown', 'contract', 'the contract is unknown', 'Correct the code, or add it to contracts.'),
    ('expired', 'contract', 'the trade is later than the expiry of its contract',
        'Correct the time, or the expiry in contracts.'),
    ('unlisted', 'contract', 'the trade is earlier than the first valid_from of its contract',
        'Correct the date, or contracts.'),
] %}
    select
        'trades' as input_name,
        '{{ column }}' as column_name,
        concat('trade_id ', trade_id, ' at ', traded_at) as row_key,
        cast({{ column }} as string) as bad_value,
        '{{ cause }}' as cause,
        '{{ remedy }}' as remedy,
        bad_trades.source_file,
        bad_trades.source_line
    from bad_trades
    where fault = '{{ fault }}'
    union all
{% endfor %}

select
    cast(events.input_name as string) as input_name,
    cast(events.column_name as string) as column_name,
    cast(events.row_key as string) as row_key,
    cast(events.dated as string) as bad_value,
    'the row is earlier than the first day to clear' as cause,
    'Remove it, or open the books on an earlier day of the Unified Trading Session.' as remedy,
    events.source_file,
    events.source_line
from {{ ref('int_events') }} as events
cross join book_start
where
    not book_start.is_resumed
    and coalesce(events.trading_day, events.dated) < coalesce(book_start.first_day, {{ regime_start() }})

union all

select
    cast(openings.input_name as string) as input_name,
    'as_of' as column_name,
    concat('account ', openings.account) as row_key,
    cast(openings.as_of as string) as bad_value,
    'opening rows are as of different days' as cause,
    'Give every opening row the same as_of.' as remedy,
    openings.source_file,
    openings.source_line
from openings
cross join book_start
where openings.as_of <> book_start.as_of

union all

select
    cast(openings.input_name as string) as input_name,
    'as_of' as column_name,
    concat('account ', openings.account) as row_key,
    cast(openings.as_of as string) as bad_value,
    'clearing would start outside the Unified Trading Session' as cause,
    'Open the books on a day within it, or on its eve.' as remedy,
    openings.source_file,
    openings.source_line
from openings
left join {{ ref('int_calendar') }} as calendar on openings.as_of = calendar.calendar_date
where calendar.next_trading_day is null or calendar.next_trading_day < {{ regime_start() }}
