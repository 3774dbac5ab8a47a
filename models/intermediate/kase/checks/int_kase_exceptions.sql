-- Events that need a person. Each appears at its own moment, and what is judged at the close only on a whole day.
with days as (
    select * from {{ ref('int_kase_run_days') }}
),

closes as (
    select positions.*
    from {{ ref('int_kase_positions') }} as positions
    inner join days on positions.trading_day = days.trading_day and positions.valid_to = days.closes_at
    where days.is_whole
),

trades as (
    select
        trades.due_day as trading_day, 'trade_outside_pools' as kind, coalesce(trades.buyer, trades.seller) as account,
        trades.security as instrument, trades.trade_id as reference, trades.amount,
        concat(
            'A ', trades.settle_code, ' trade made at ', {{ format_moment('trades.made_at', '%Y-%m-%d %H:%M:%S') }},
            ' fits neither clearing pool; it was ',
            case when trades.booked_at is null then 'left out of all positions.' else 'executed all the same.' end
        ) as message
    from {{ ref('int_kase_pools') }} as trades
    inner join days on trades.due_day = days.trading_day and trades.made_at <= days.reached_at
    where trades.pool = 'none'
    union all
    select
        days.trading_day, 'trade_not_confirmed' as kind, coalesce(trades.buyer, trades.seller) as account,
        trades.security as instrument, trades.trade_id as reference, trades.amount,
        concat('A ', trades.settle_code, ' trade has not settled, because an execution report is missing.') as message
    from {{ ref('int_kase_pools') }} as trades
    inner join days on trades.traded_at < days.closes_at and coalesce(trades.made_at, days.closes_at) >= days.closes_at
    where trades.needs_reports and days.is_whole
),

-- Securities are valued at the price known when the exception is raised. With none, the amount is null.
shortfalls as (
    select
        short.trading_day, 'shortfall' as kind, short.account, short.asset as instrument, short.session as reference,
        kase_value(short.short_at_start, prices.price) as amount,
        concat(
            'Short of ', cast(short.short_at_start as string), ' ', short.asset, ' at the start of the ', short.session,
            ' session. ', short.cure
        ) as message
    from {{ ref('int_kase_shortfalls') }} as short
    left join {{ ref('int_kase_known_prices') }} as prices
        on short.asset = prices.asset and short.started_at >= prices.valid_from and short.started_at < prices.valid_to
    where short.short_at_start > 0
    union all
    select
        repos.trading_day, case when repos.is_default then 'default' else 'carry_over' end as kind, repos.account,
        repos.asset as instrument, repos.repo_id as reference,
        kase_value(repos.amount, prices.price) as amount,
        concat(
            'Short at the cut-off of the ', repos.session, ' session and carried to ',
            cast(repos.closing_day as string), '; day ', cast(repos.days_running as string), ' of the run',
            case when repos.is_default then ', which is more than is allowed.' else '.' end
        ) as message
    from {{ ref('int_kase_carry_overs') }} as repos
    left join {{ ref('int_kase_known_prices') }} as prices
        on repos.asset = prices.asset and repos.opened_at >= prices.valid_from and repos.opened_at < prices.valid_to
    union all
    select
        trading_day, 'overdrawn' as kind, account, asset as instrument, cast(null as string) as reference,
        kase_value(-current_position, price) as amount,
        concat(
            'The day closed at ', cast(current_position as string), ' ', asset,
            ', after a payment that no carry-over covers.'
        ) as message
    from closes
    where current_position < 0
),

transfers as (
    select
        holds.trading_day, 'deposit_not_segregated' as kind, holds.account, holds.asset as instrument,
        holds.reference, holds.amount,
        'Money deposited for a client has not been segregated to the account, so it does not count.' as message
    from {{ ref('int_kase_holds') }} as holds
    inner join days on holds.trading_day = days.trading_day and holds.ends_at = days.closes_at
    where holds.figure = 'unsegregated' and days.is_whole
    union all
    select
        trading_day, 'withdrawal_rejected' as kind, account, asset as instrument, instruction_id as reference,
        money(case when asset = 'KZT' then requested else 0 end) as amount, explanation as message
    from {{ ref('int_kase_withdrawals') }}
    where verdict = 'rejected'
),

price_gaps as (
    select distinct
        prices.trading_day, 'stale_price' as kind, cast(null as string) as account, prices.asset as instrument,
        cast(null as string) as reference, money(0) as amount,
        concat(
            'There is no price for the day, so ', case when prices.is_closing then 'that' else 'an intraday one' end,
            ' of ', cast(prices.priced_on as string), ' was used.'
        ) as message
    from {{ ref('int_kase_known_prices') }} as prices
    inner join days on prices.trading_day = days.trading_day and prices.valid_to = days.closes_at
    inner join closes on prices.trading_day = closes.trading_day and prices.asset = closes.asset
    where prices.priced_on < prices.trading_day or not prices.is_closing
    union all
    select
        trading_day, 'price_not_known' as kind, account, asset as instrument, cast(null as string) as reference,
        money(0) as amount,
        concat(
            'No price was known at ', cast(min(valid_from) as string), ', so the Single Limit waits for one. ',
            'Give its price of the day before in kase_prices, or one of the day in kase_intraday_prices.'
        ) as message
    from {{ ref('int_kase_positions') }}
    where limit_value is null
    group by trading_day, account, asset
),

dates_relied_on as (
    select trading_day, trading_day as relied_on from days
    union
    select trading_day, due_day as relied_on from {{ ref('int_kase_position_changes') }}
    where figure = 'later'
),

assumed_dates as (
    select
        dates.trading_day, 'calendar_assumed' as kind, cast(null as string) as account,
        cast(null as string) as instrument,
        case when dates.relied_on > dates.trading_day then cast(dates.relied_on as string) end as reference,
        money(0) as amount,
        concat(
            case when dates.relied_on > dates.trading_day then 'The settlement day ' else 'The trading day ' end,
            cast(dates.relied_on as string), ' rests on an assumed calendar. List the holidays that KASE announces ',
            'for that year in kase_calendar.'
        ) as message
    from dates_relied_on as dates
    inner join {{ ref('int_kase_calendar') }} as calendar on dates.relied_on = calendar.calendar_date
    where calendar.is_assumed
)

select * from trades
union all
select * from shortfalls
union all
select * from transfers
union all
select * from price_gaps
union all
select * from assumed_dates
