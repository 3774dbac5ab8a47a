-- The thresholds of each instrument side by side, with a new row from each date on which any threshold changes. An
-- instrument's own threshold wins over the general one.
with codes as (
    select * from {{ ref('int_contract_codes') }}
),

given as (
    select
        versions.*,
        coalesce(codes.contract, versions.instrument) as subject,
        concat(case when versions.instrument = 'ALL' then '2' else '1' end, versions.instrument) as precedence
    from {{ effective(ref('stg_quality_thresholds'), ['threshold', 'instrument']) }} as versions
    left join codes on versions.instrument = codes.code
),

instruments as (
    select code as instrument from codes
    union
    select instrument from {{ ref('stg_published_prices') }}
    union
    select instrument from {{ ref('stg_quotes') }}
),

changes as (
    select distinct valid_from from given
),

chosen as (
    select
        instruments.instrument,
        changes.valid_from,
        given.threshold,
        min_by(given.value, given.precedence) as chosen_value
    from instruments
    left join codes on instruments.instrument = codes.code
    cross join changes
    inner join given on in_force(given.valid_from, given.valid_to, changes.valid_from)
    where given.subject in (coalesce(codes.contract, instruments.instrument), 'ALL')
    group by instruments.instrument, changes.valid_from, given.threshold
)

select
    instrument,
    valid_from,
    lead(valid_from) over (partition by instrument order by valid_from) as valid_to,
    max(case when threshold = 'price_jump_pct' then chosen_value end) as price_jump_pct,
    max(case when threshold = 'stale_quote_minutes' then chosen_value end) as stale_quote_minutes,
    max(case when threshold = 'volume_factor' then chosen_value end) as volume_factor,
    max(case when threshold = 'volume_floor' then chosen_value end) as volume_floor,
    max(case when threshold = 'volume_history_days' then chosen_value end) as volume_history_days,
    max(case when threshold = 'volume_minimum_days' then chosen_value end) as volume_minimum_days
from chosen
group by instrument, valid_from
