-- Each version of a contract, with what it leaves unsaid taken from its asset.
with assets as (
    select
        assets.asset,
        assets.perpetual,
        assets.settlement,
        -- A row of the user's replaces the shipped one, but keeps these four where it leaves them empty.
        coalesce(assets.tariff_group, shipped.tariff_group) as tariff_group,
        coalesce(assets.exit_asset, shipped.exit_asset) as exit_asset,
        coalesce(assets.pays_exercise_fee, cast(shipped.pays_exercise_fee as boolean)) as pays_exercise_fee,
        coalesce(assets.follows_official_rate, cast(shipped.follows_official_rate as boolean))
            as follows_official_rate,
        coalesce(assets.has_daily_dividend, cast(shipped.has_daily_dividend as boolean)) as has_daily_dividend
    from {{ ref('stg_assets') }} as assets
    left join {{ ref('assets_shipped') }} as shipped on assets.asset = shipped.asset
),

perpetuals as (
    select
        perpetual,
        min(asset) as asset
    from assets
    group by perpetual
),

contracts as (
    select
        *,
        coalesce(asset, split_part(contract, '-', 1)) as asset_code,
        kind = 'future' and coalesce(settlement, 'cash') = 'delivery' as is_deliverable,
        -- A cash future may be executed after its last trading day.
        case
            when kind = 'future' and coalesce(settlement, 'cash') = 'cash' and delivery_date > expiry_date
                then delivery_date
            else expiry_date
        end as closing_date
    from {{ effective(ref('stg_contracts'), ['contract']) }} as versions
)

select
    contracts.contract,
    contracts.valid_from,
    contracts.valid_to,
    contracts.valid_from = min(contracts.valid_from) over (partition by contracts.contract) as is_first_version,
    contracts.kind,
    contracts.kind in ('margined_option', 'premium_option') as is_option,
    contracts.is_deliverable,
    contracts.asset_code as asset,
    contracts.asset_class,
    coalesce(contracts.tariff_group, assets.tariff_group, contracts.asset_class) as tariff_group,
    coalesce(
        contracts.pays_exercise_fee,
        assets.pays_exercise_fee,
        not (contracts.is_deliverable and contracts.asset_class = 'equity')
        and coalesce(contracts.tariff_group, assets.tariff_group, '') <> 'us_share_perpetual'
    ) as pays_exercise_fee,
    coalesce(assets.follows_official_rate, false) as follows_official_rate,
    coalesce(assets.has_daily_dividend, false) as has_daily_dividend,
    coalesce(codes.contract, contracts.underlying) as underlying,
    contracts.lot,
    contracts.tick_size,
    contracts.tick_value as tick_in_currency,
    contracts.tick_currency,
    contracts.expiry_date,
    contracts.expiry_time,
    coalesce(contracts.delivery_date, contracts.expiry_date) as delivery_date,
    contracts.closing_date,
    coalesce(calendar.trading_day, contracts.closing_date) as closing_day,
    contracts.option_type,
    contracts.strike,
    coalesce(contracts.exercise_style, case when contracts.kind = 'margined_option' then 'american' else 'european' end)
        as exercise_style,
    contracts.max_spread,
    contracts.k1_pct,
    contracts.k2_pct,
    contracts.initial_price,
    assets.exit_asset,
    contracts.inferred
from contracts
left join perpetuals on contracts.contract = perpetuals.perpetual
-- A contract that is performed in another way than the asset of its name is not of that asset.
left join
    assets
    on
        coalesce(perpetuals.asset, contracts.asset_code) = assets.asset
        and contracts.is_deliverable = (assets.settlement = 'delivery')
left join {{ ref('int_contract_codes') }} as codes on contracts.underlying = codes.code
left join {{ ref('int_calendar') }} as calendar on contracts.closing_date = calendar.calendar_date
