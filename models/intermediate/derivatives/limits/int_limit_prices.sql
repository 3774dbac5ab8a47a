with moments as (
    select * from {{ ref('int_limit_moments') }}
),

-- At one instant the fixing outranks a quote, and a quote the book's own trade.
sightings as (
    select
        trading_day,
        probed_at as moment,
        contract,
        quoted_at as seen_at,
        2 as precedence,
        last as price
    from {{ ref('int_probed_quotes') }}
    where purpose = 'limit'
    union all
    select
        moments.trading_day,
        moments.moment,
        periods.contract,
        periods.last_traded_at as seen_at,
        3 as precedence,
        periods.last_price as price
    from {{ ref('int_trade_periods') }} as periods
    inner join moments on periods.trading_day = moments.trading_day and periods.moment <= moments.moment
    union all
    select
        moments.trading_day,
        moments.moment,
        contracts.contract,
        contracts.fixed_at as seen_at,
        1 as precedence,
        contracts.settlement_price as price
    from {{ ref('int_contract_days') }} as contracts
    inner join moments on contracts.trading_day = moments.trading_day and contracts.fixed_at <= moments.moment
),

ranked as (
    select
        *,
        row_number() over (partition by moment, contract order by seen_at desc, precedence asc) as place
    from sightings
    where price is not null
),

latest as (
    select
        moments.trading_day,
        moments.moment,
        moments.standard_moment,
        moments.previous_cutoff,
        moments.cutoff,
        contracts.contract,
        contracts.kind = 'premium_option' as is_premium_option,
        case when contracts.expires then contracts.closes_at end as closes_at,
        contracts.fixed_at,
        coalesce(contracts.initial_margin, 0) as margin_rate,
        coalesce(ranked.price, contracts.previous_price, contracts.mark_price) as latest_price,
        case
            when moments.moment >= contracts.fixed_at then contracts.point_value else contracts.morning_point_value
        end as point_value
    from moments
    inner join {{ ref('int_contract_days') }} as contracts on moments.trading_day = contracts.trading_day
    left join ranked on moments.moment = ranked.moment and contracts.contract = ranked.contract and ranked.place = 1
)

select
    *,
    contract_value(latest_price, point_value) as latest_value
from latest
