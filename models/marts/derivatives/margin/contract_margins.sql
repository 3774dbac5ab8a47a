with margins as (
    select
        rates.*,
        coalesce(futures.asset, contracts.asset) as asset,
        contracts.initial_margin as given_margin,
        case when rates.is_scenario_option then rates.short_margin else futures.formula_short_margin end
            as estimated_margin,
        futures.spot,
        futures.days_to_delivery,
        futures.interest_risk_pct,
        futures.margin_rate_pct,
        futures.margin_addon_pct,
        futures.currency_addon_pct
    from {{ ref('int_margin_rates') }} as rates
    inner join {{ ref('int_contract_days') }} as contracts
        on rates.trading_day = contracts.trading_day and rates.contract = contracts.contract
    left join {{ ref('int_future_margins') }} as futures
        on rates.trading_day = futures.trading_day and rates.leg = futures.contract
    where rates.is_close and contracts.is_cleared and contracts.is_listed
)

select
    trading_day,
    contract,
    asset,
    margin_group,
    margin_source,
    long_margin,
    short_margin,
    given_margin,
    estimated_margin,
    money(estimated_margin - given_margin) as gap,
    spot,
    days_to_delivery,
    interest_risk_pct,
    margin_rate_pct,
    margin_addon_pct,
    currency_addon_pct
from margins
