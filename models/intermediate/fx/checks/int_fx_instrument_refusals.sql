{{ config(materialized='ephemeral') }}

with instruments as (
    select
        *,
        case
            when base_asset = quote_asset then 'quote_asset'
            when
                kind = 'swap'
                and coalesce(instr('TOD TOM SPT 1W LTV', far_tenor) <= instr('TOD TOM SPT 1W LTV', tenor), true)
                then 'far_tenor'
            when
                kind = 'basket' and (second_asset is null or second_asset in (base_asset, quote_asset))
                then 'second_asset'
            when kind = 'basket' and base_weight is null then 'base_weight'
            when kind = 'basket' and second_weight is null then 'second_weight'
        end as column_name
    from {{ ref('stg_fx_instruments') }}
)

select
    'fx_instruments' as input_name,
    column_name,
    instrument as row_key,
    case column_name
        when 'quote_asset' then quote_asset
        when 'far_tenor' then far_tenor
        when 'second_asset' then second_asset
    end as bad_value,
    'the legs of the instrument cannot be told' as cause,
    'Assets must differ, a swap needs a later far_tenor, and a basket a second_asset and two weights.' as remedy,
    source_file,
    source_line
from instruments
where column_name is not null
union all
select distinct
    'fx_instruments' as input_name,
    'aliases' as column_name,
    instrument || ', ' || rival_instrument as row_key,
    spelling as bad_value,
    'one spelling names two instruments' as cause,
    'Keep the alias on one of them.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_fx_spellings') }}
where instrument <> rival_instrument
