-- Each deliverable future that has conversion factors, with its three days and the terms in force on the first, T.
with expiries as (
    select contract, trading_day, final_price, is_deliverable from {{ carried('expiries') }}
    union all
    -- A future that expires on the open day has its price before it is closed.
    select contract, trading_day, settlement_price as final_price, is_deliverable
    from {{ ref('int_contract_days') }}
    where (expires and is_cleared) or (is_expiry_day and as_of is not null)
),

-- The version in force on the last cleared day, or the first if all are later.
contracts as (
    select versions.contract, versions.expiry_date, versions.is_deliverable
    from {{ ref('int_contract_versions') }} as versions
    cross join {{ ref('int_ofz_window') }} as run
    where
        in_force(versions.valid_from, versions.valid_to, run.last_day)
        or (versions.is_first_version and coalesce(run.last_day < versions.valid_from, true))
),

defaults as (
    select contract, min(case when is_default then issue end) as default_issue
    from {{ ref('int_ofz_factors') }}
    group by contract
),

baskets as (
    select
        defaults.contract,
        defaults.default_issue,
        expiries.final_price,
        coalesce(expiries.trading_day, calendar.trading_day, contracts.expiry_date) as expiry_day
    from defaults
    inner join contracts on defaults.contract = contracts.contract
    left join expiries on defaults.contract = expiries.contract
    left join {{ ref('int_calendar') }} as calendar on contracts.expiry_date = calendar.calendar_date
    where coalesce(expiries.is_deliverable, contracts.is_deliverable)
),

times as (
    select
        baskets.contract,
        max(case when given.event = 'route' then given.time end) as route_time,
        max(case when given.event = 'prices' then given.time end) as prices_time,
        max(case when given.event = 'futures_report' then given.time end) as futures_report_time,
        max(case when given.event = 'notice' then given.time end) as notice_time,
        max(case when given.event = 'obligations_report' then given.time end) as obligations_report_time,
        max(case when given.event = 'penalties' then given.time end) as penalties_time
    from baskets
    inner join {{ effective(ref('stg_ofz_times'), ['event']) }} as given
        on in_force(given.valid_from, given.valid_to, baskets.expiry_day)
    group by baskets.contract
),

numbers as (
    select
        baskets.contract,
        max(case when given.parameter = 'bonds_per_lot' then given.value end) as bonds_per_lot,
        max(case when given.parameter = 'face_value' then given.value end) as face_value,
        max(case when given.parameter = 'days_in_year' then given.value end) as days_in_year,
        max(case when given.parameter = 'penalty_pct' then given.value end) as penalty_pct,
        max(case when given.parameter = 'fine_pct' then given.value end) as fine_pct,
        max(case when given.parameter = 'factor_tolerance' then given.value end) as factor_tolerance
    from baskets
    inner join {{ effective(ref('stg_ofz_parameters'), ['parameter']) }} as given
        on in_force(given.valid_from, given.valid_to, baskets.expiry_day)
    group by baskets.contract
)

select
    baskets.*,
    expiry.next_trading_day as first_delivery_day,
    first_delivery.next_trading_day as last_delivery_day,
    moment(baskets.expiry_day, times.route_time) as route_due_at,
    moment(baskets.expiry_day, times.prices_time) as prices_at,
    moment(baskets.expiry_day, times.futures_report_time) as futures_report_at,
    moment(baskets.expiry_day, times.notice_time) as notice_due_at,
    moment(baskets.expiry_day, times.obligations_report_time) as first_report_at,
    times.obligations_report_time,
    times.penalties_time,
    -- A zero is refused; it must not be divided by first.
    nullif(cast(numbers.bonds_per_lot as bigint), 0) as bonds_per_lot,
    nullif(money(numbers.face_value), 0) as face_value,
    nullif(cast(numbers.days_in_year as bigint), 0) as days_in_year,
    numbers.penalty_pct,
    numbers.fine_pct,
    numbers.factor_tolerance
from baskets
inner join times on baskets.contract = times.contract
inner join numbers on baskets.contract = numbers.contract
left join {{ ref('int_calendar') }} as expiry on baskets.expiry_day = expiry.calendar_date
left join {{ ref('int_calendar') }} as first_delivery on expiry.next_trading_day = first_delivery.calendar_date
