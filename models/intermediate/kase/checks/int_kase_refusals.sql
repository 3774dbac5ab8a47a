-- Every KASE input row, or absent row, that would make a figure wrong.
with unpriced as (
    select closes.asset, min(closes.trading_day) as trading_day
    from {{ ref('int_kase_positions') }} as closes
    inner join {{ ref('int_kase_days') }} as days
        on closes.trading_day = days.trading_day and closes.valid_to = days.closes_at
    where closes.price is null
    group by closes.asset
),

-- A verdict on the Single Limit needs the price of what is withdrawn and, unless the limit is published, of all else.
unpriced_verdicts as (
    select
        verdicts.instruction_id,
        verdicts.sent_at,
        positions.asset
    from {{ ref('int_kase_withdrawals') }} as verdicts
    inner join {{ ref('int_kase_steps') }} as steps on verdicts.instruction_id = steps.instruction_id
    inner join {{ ref('int_kase_step_positions') }} as positions
        on steps.account = positions.account and steps.step = positions.step
    where
        verdicts.reason = 'within_limits' and positions.price is null
        and (positions.asset = verdicts.asset or (positions.all_dates <> 0 and steps.published_limit is null))
),

unpriced_repos as (
    select distinct repos.trading_day, repos.asset
    from {{ ref('int_kase_carry_overs') }} as repos
    inner join {{ ref('int_kase_days') }} as days on repos.trading_day = days.trading_day
    left join {{ ref('stg_kase_prices') }} as prices
        on repos.trading_day = prices.trading_day and repos.asset = prices.security
    where repos.asset <> 'KZT' and repos.price is not null and prices.price is null
),

unrated as (
    select min(repos.repo_id) as repo_id
    from {{ ref('int_kase_carry_overs') }} as repos
    where not exists (
        select 1 from {{ ref('stg_kase_penalty_rates') }} as terms
        where terms.valid_from <= repos.trading_day
    )
),

disordered as (
    select min(trading_day) as trading_day
    from {{ ref('int_kase_run_days') }}
    where not (
        first_start < first_cut_off and first_cut_off < first_end and first_end <= second_start
        and second_start < second_cut_off and second_cut_off < second_end and second_end <= day_end
        and first_t0_end <= second_start
    )
),

-- A run never passes a trading day with no data by itself. Later rows may wait for it, but not closing data, which
-- asks for that day to be passed, nor a row over three weeks ahead, which has a wrong month or year.
-- Income transfers are announced long before they are due.
beyond_a_gap as (
    select
        dated.*,
        run_window.first_empty_day,
        rank() over (order by dated.dated_on) as date_rank
    from {{ ref('int_kase_dated_rows') }} as dated
    inner join {{ ref('int_kase_window') }} as run_window on dated.dated_on > run_window.first_empty_day
    inner join {{ ref('int_run') }} as run on run.market = 'kase'
    cross join {{ ref('int_kase_span') }} as span
    where
        dated.input_name <> 'kase_income_transfers'
        and (
            (run.through is null and (dated.input_name = 'kase_prices' or not span.has_prices))
            or days_between(run_window.first_empty_day, dated.dated_on) > 21
        )
),

about_no_row as (
    select
        'kase_prices' as input_name, 'price' as column_name,
        concat(cast(trading_day as string), ', ', asset) as row_key,
        'the security is held, ordered or traded, but has no price on or before this day' as cause,
        'Add its price and risk rate. Money is written KZT.' as remedy
    from unpriced
    union all
    select
        'kase_prices' as input_name, 'price' as column_name,
        concat(asset, ', for instruction ', instruction_id) as row_key,
        concat('no price of the security was known at ', cast(sent_at as string), ', so the Single Limit was not')
            as cause,
        'Add its price of the day before, or an earlier one of the day to kase_intraday_prices.' as remedy
    from unpriced_verdicts
    union all
    select
        'kase_prices' as input_name, 'price' as column_name,
        concat(cast(trading_day as string), ', ', asset) as row_key,
        'the security is carried over, and its interest needs the closing price of that day' as cause,
        'Add its price and risk rate.' as remedy
    from unpriced_repos
    union all
    select
        'kase_penalty_rates' as input_name, 'money_rate_pct' as column_name, repo_id as row_key,
        'this shortfall must be carried over, but no penalty rate is in force on its day' as cause,
        'Add the rates and the longest run of days.' as remedy
    from unrated
    where repo_id is not null
    union all
    select
        'kase_session_times' as input_name, 'time' as column_name, cast(trading_day as string) as row_key,
        'the times in force on this day are out of order' as cause,
        'Put each start, cut-off and end in that order, the first session before the second, and day_end last.'
            as remedy
    from disordered
    where trading_day is not null
)

select
    input_name, column_name, row_key, cast(null as string) as bad_value, cause, remedy,
    cast(null as string) as source_file, cast(null as bigint) as source_line
from about_no_row
union all
select
    input_name, column_name, row_key, cast(dated_on as string) as bad_value,
    concat(
        'the date is ', cast(days_between(first_empty_day, dated_on) as string), ' day(s) after ',
        cast(first_empty_day as string), ', a trading day with no KASE data at all'
    ) as cause,
    concat(
        'Correct the date, or deliver that day. If it was a holiday, the calendar is the likely cause: close it in ',
        'kase_calendar. If nothing happened on it, name the last day to clear with --through.'
    ) as remedy,
    source_file, source_line
from beyond_a_gap
where date_rank = 1
union all
select * from {{ ref('int_kase_size_refusals') }}
union all
select * from {{ ref('int_kase_account_refusals') }}
union all
select * from {{ ref('int_kase_holding_refusals') }}
union all
select * from {{ ref('int_kase_trade_refusals') }}
union all
select * from {{ ref('int_kase_order_refusals') }}
