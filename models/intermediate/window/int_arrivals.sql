-- What has come of each input for each trading day, and whether the day must wait for more.
-- A file speaks for the days that it spans or names, and an empty one for the next trading day. It is the day's last
-- if it was landed after the day's end, or has later rows.
-- An input of daily events is expected if it came on each of the last three trading days, unless the user has listed
-- the inputs to expect. If the last file of each of those days came after its end, an earlier one is not enough.
with days as (
    select
        *,
        lag(trading_day) over (partition by market order by trading_day) as previous_day,
        row_number() over (partition by market order by trading_day) as day_number
    from ({{ union_markets('trading_days', ['trading_day', 'ends_at'], without='ofz') }}) as markets
),

-- A row that is dated a month ahead is a slip, and says nothing of the days before it.
files as (
    select deliveries.*
    from {{ ref('int_deliveries') }} as deliveries
    inner join {{ ref('int_run') }} as run on deliveries.market = run.market
    where
        not deliveries.is_assumed
        and coalesce(deliveries.last_day, deliveries.first_day)
        <= add_days(greatest(cast(coalesce(deliveries.landed_at, run.clock) as date), run.through), 31)
),

covered as (
    select
        days.market,
        days.day_number,
        files.input_name,
        coalesce(bool_or(files.last_day = days.trading_day), false) as has_come,
        bool_or(files.landed_at is null or files.landed_at >= days.ends_at or files.last_day > days.trading_day)
            as is_final
    from days
    inner join files on days.market = files.market and days.trading_day >= files.first_day
    where coalesce(days.trading_day <= files.last_day, days.previous_day < files.first_day, true)
    group by days.market, days.day_number, files.input_name
),

habits as (
    select
        covered.market,
        covered.day_number + later.days as day_number,
        covered.input_name,
        bool_and(coalesce(covered.is_final, false)) as ends_after_the_day
    from covered
    cross join (values (1), (2), (3)) as later (days)
    where covered.has_come
    group by covered.market, covered.day_number + later.days, covered.input_name
    having count(*) = 3
),

inputs as (
    select distinct
        deliveries.market,
        deliveries.input_name,
        run.expected_inputs is null and deliveries.is_daily as goes_by_habit,
        run.expected_inputs is not null and covers(run.expected_inputs, deliveries.input_name) as is_listed
    from {{ ref('int_deliveries') }} as deliveries
    inner join {{ ref('int_run') }} as run on deliveries.market = run.market
),

concerned as (
    select market, day_number, input_name from covered
    union
    select market, day_number, input_name from habits
    union
    select days.market, days.day_number, inputs.input_name
    from inputs
    inner join days on inputs.market = days.market
    where inputs.is_listed
)

select
    days.market,
    days.trading_day,
    days.ends_at,
    inputs.input_name,
    covered.input_name is not null as is_covered,
    case
        when not inputs.is_listed and not (inputs.goes_by_habit and habits.input_name is not null) then null
        when covered.input_name is null then inputs.input_name
        when habits.ends_after_the_day and not coalesce(covered.is_final, false)
            then concat('the last export of ', inputs.input_name)
    end as awaited
from concerned
inner join days on concerned.market = days.market and concerned.day_number = days.day_number
inner join inputs on concerned.input_name = inputs.input_name
left join covered on concerned.input_name = covered.input_name and concerned.day_number = covered.day_number
left join habits on concerned.input_name = habits.input_name and concerned.day_number = habits.day_number
