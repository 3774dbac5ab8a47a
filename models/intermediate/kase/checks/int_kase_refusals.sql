with unpriced as (
    select
        balances.asset,
        min(balances.trading_day) as trading_day
    from {{ ref('kase_balances') }} as balances
    left join {{ ref('int_kase_prices') }} as prices
        on balances.trading_day = prices.trading_day and balances.asset = prices.asset
    where prices.asset is null
    group by balances.asset
),

unrated as (
    select min(repos.repo_id) as repo_id
    from {{ ref('kase_carry_overs') }} as repos
    where not exists (
        select 1 from {{ ref('stg_kase_penalty_rates') }} as terms
        where terms.valid_from <= repos.trading_day
    )
),

disordered as (
    select min(trading_day) as trading_day
    from {{ ref('int_kase_days') }}
    where not (
        first_start < first_cut_off and first_cut_off < first_end and first_end <= second_start
        and second_start < second_cut_off and second_cut_off < second_end and first_t0_end <= second_start
    )
),

about_no_row as (
    select
        'kase_prices' as input_name,
        'price' as column_name,
        cast(trading_day as string) || ', ' || asset as row_key,
        'The security is held, ordered or traded, but has no price on or before this day.' as cause,
        'Add its price and risk rate. Money is written KZT.' as remedy
    from unpriced
    union all
    select
        'kase_penalty_rates' as input_name,
        'money_rate_pct' as column_name,
        repo_id as row_key,
        'This shortfall must be carried over, but no penalty rate is in force on its day.' as cause,
        'Add the rates and the longest run of days.' as remedy
    from unrated
    where repo_id is not null
    union all
    select
        'kase_session_times' as input_name,
        'time' as column_name,
        cast(trading_day as string) as row_key,
        'The times in force on this day are out of order.' as cause,
        'Put start, cut-off and end in that order, and end the first session by the start of the second.'
            as remedy
    from disordered
    where trading_day is not null
),

since_opening as (
    select dated.*
    from {{ ref('int_kase_dated_rows') }} as dated
    inner join {{ ref('int_kase_span') }} as span on dated.dated_on >= span.first_date
),

about_a_row as (
    select * from {{ ref('int_kase_account_refusals') }}
    union all
    select * from {{ ref('int_kase_holding_refusals') }}
    union all
    select * from {{ ref('int_kase_trading_refusals') }}
    union all
    {{ leap_refusals('since_opening', 'kase') }}
)

select
    input_name,
    column_name,
    row_key,
    cast(null as string) as bad_value,
    cause,
    remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from about_no_row
union all
select
    input_name,
    column_name,
    row_key,
    bad_value,
    cause,
    remedy,
    source_file,
    source_line
from about_a_row
