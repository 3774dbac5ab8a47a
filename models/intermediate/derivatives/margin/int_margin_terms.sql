-- What the margin of a future depends on, for each future and perpetual whose asset is on portfolio margin that day.
with parameters as (
    select * from {{ effective(ref('stg_risk_parameters'), ['asset']) }} as versions
),

-- An asset's own row wins over the row for every asset.
covered as (
    select
        contracts.trading_day,
        contracts.contract,
        contracts.kind,
        contracts.asset,
        contracts.expiry_date,
        contracts.delivery_date,
        contracts.tick_size,
        contracts.point_value,
        contracts.settlement_price,
        contracts.initial_margin,
        contracts.long_margin,
        contracts.margin_addon_pct,
        parameters.margin_rate_pct,
        parameters.currency_addon_pct,
        parameters.spread_contracts,
        parameters.volatility_shift_pct,
        parameters.short_option_floor_pct,
        contracts.kind = 'future' and contracts.is_listed
        and coalesce(contracts.expiry_date > contracts.trading_day, true) as outlives_day,
        row_number() over (
            partition by contracts.trading_day, contracts.contract order by parameters.asset nulls last
        ) as preference
    from {{ ref('int_contract_days') }} as contracts
    inner join parameters
        on
            contracts.asset = coalesce(parameters.asset, contracts.asset)
            and in_force(parameters.valid_from, parameters.valid_to, contracts.trading_day)
    where contracts.kind in ('future', 'perpetual')
),

ranked as (
    select
        *,
        row_number() over (
            partition by trading_day, asset, outlives_day order by expiry_date nulls last, contract
        ) as nearness
    from covered
    where preference = 1
),

nearest as (
    select
        trading_day,
        asset,
        min_by(settlement_price, nearness) as price
    from ranked
    where outlives_day and settlement_price is not null
    group by trading_day, asset
),

futures as (
    select
        ranked.*,
        days.days_in_year,
        coalesce(spots.spot, nearest.price, ranked.settlement_price) as spot,
        greatest(0, days_between(
            today.next_trading_day,
            coalesce(case when ranked.kind = 'future' then ranked.delivery_date end, tomorrow.next_trading_day)
        )) as days_to_delivery
    from ranked
    inner join {{ ref('int_days') }} as days on ranked.trading_day = days.trading_day
    inner join {{ ref('int_calendar') }} as today on ranked.trading_day = today.calendar_date
    inner join {{ ref('int_calendar') }} as tomorrow on today.next_trading_day = tomorrow.calendar_date
    left join {{ ref('stg_asset_spots') }} as spots
        on ranked.trading_day = spots.trading_day and ranked.asset = spots.asset
    left join nearest
        on ranked.trading_day = nearest.trading_day and ranked.asset = nearest.asset and ranked.kind = 'future'
),

curve_dates as (
    select distinct asset, valid_from from {{ ref('stg_interest_risks') }}
),

curves as (
    select * from {{ effective('curve_dates', ['asset']) }} as versions
),

-- The terms of the asset's curve on either side of the delivery date. Beyond the curve, both are its end.
brackets as (
    select
        futures.trading_day,
        futures.contract,
        coalesce(max(case when risks.days <= futures.days_to_delivery then risks.days end), min(risks.days))
            as shorter_days,
        coalesce(min(case when risks.days >= futures.days_to_delivery then risks.days end), max(risks.days))
            as longer_days,
        curves.valid_from
    from futures
    inner join curves
        on futures.asset = curves.asset and in_force(curves.valid_from, curves.valid_to, futures.trading_day)
    inner join {{ ref('stg_interest_risks') }} as risks
        on curves.asset = risks.asset and curves.valid_from = risks.valid_from
    group by futures.trading_day, futures.contract, curves.valid_from
)

select
    futures.trading_day,
    futures.contract,
    futures.asset,
    case
        when futures.outlives_day and futures.nearness <= futures.spread_contracts and futures.spread_contracts > 1
            then concat(futures.asset, ' spread')
        else futures.contract
    end as margin_group,
    futures.settlement_price,
    futures.point_value,
    futures.tick_size,
    futures.spot,
    futures.days_to_delivery,
    futures.days_in_year,
    shorter.days as shorter_days,
    shorter.rate_pct as shorter_rate_pct,
    longer.days as longer_days,
    longer.rate_pct as longer_rate_pct,
    futures.margin_rate_pct,
    cast(futures.margin_addon_pct as decimal(12, 6)) as margin_addon_pct,
    futures.currency_addon_pct,
    futures.volatility_shift_pct,
    futures.short_option_floor_pct,
    futures.initial_margin as given_short_margin,
    futures.long_margin as given_long_margin
from futures
left join brackets on futures.trading_day = brackets.trading_day and futures.contract = brackets.contract
left join {{ ref('stg_interest_risks') }} as shorter
    on
        futures.asset = shorter.asset
        and brackets.valid_from = shorter.valid_from
        and brackets.shorter_days = shorter.days
left join {{ ref('stg_interest_risks') }} as longer
    on futures.asset = longer.asset and brackets.valid_from = longer.valid_from and brackets.longer_days = longer.days
