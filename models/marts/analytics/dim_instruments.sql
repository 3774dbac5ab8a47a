-- Every instrument of every market. Bond delivery has both its futures and the bonds of their baskets.
with instruments as (
    {% if 'derivatives' in markets() %}
        select
            'derivatives' as market,
            contract as instrument,
            kind,
            asset_class as instrument_group,
            asset as underlying_asset,
            'RUB' as currency,
            expiry_date
        from {{ ref('contracts') }}
        union all
    {% endif %}
    {% if 'ofz' in markets() %}
        select
            'ofz' as market,
            contracts.contract as instrument,
            contracts.kind,
            contracts.asset_class as instrument_group,
            contracts.asset as underlying_asset,
            'RUB' as currency,
            contracts.expiry_date
        from {{ ref('contracts') }} as contracts
        where
            exists (
                select 1 from {{ ref('stg_conversion_factors') }} as factors
                where factors.contract in (contracts.contract, contracts.alias)
            )
        union all
        select distinct
            'ofz' as market,
            factors.issue as instrument,
            'bond' as kind,
            cast(null as string) as instrument_group,
            factors.issue as underlying_asset,
            'RUB' as currency,
            bonds.maturity_date as expiry_date
        from {{ ref('stg_conversion_factors') }} as factors
        left join {{ ref('stg_ofz_bonds') }} as bonds on factors.issue = bonds.issue
        union all
    {% endif %}
    {% if 'kase' in markets() %}
        select
            'kase' as market,
            security as instrument,
            'security' as kind,
            cast(null as string) as instrument_group,
            security as underlying_asset,
            'KZT' as currency,
            cast(null as date) as expiry_date
        from (
            select security from {{ ref('stg_kase_prices') }}
            union
            select security from {{ ref('stg_kase_trades') }}
        ) as securities
        union all
    {% endif %}
    {% if 'fx' in markets() %}
        select
            'fx' as market,
            instrument,
            max_by(kind, valid_from) as kind,
            max_by(instrument_group, valid_from) as instrument_group,
            max_by(base_asset, valid_from) as underlying_asset,
            max_by(quote_asset, valid_from) as currency,
            cast(null as date) as expiry_date
        from {{ ref('stg_fx_instruments') }}
        group by instrument
        union all
    {% endif %}
    -- A result that belongs to no instrument finds this row, so that a join loses nothing.
    select
        market,
        cast(null as string) as instrument,
        'none' as kind,
        cast(null as string) as instrument_group,
        cast(null as string) as underlying_asset,
        cast(null as string) as currency,
        cast(null as date) as expiry_date
    from {{ ref('int_run') }}
)

select
    concat(market, ':', coalesce(instrument, '')) as instrument_key,
    market,
    instrument,
    kind,
    instrument_group,
    underlying_asset,
    currency,
    expiry_date
from instruments
