-- A count and a hash of each input's rows by day, and one of the project. A build compares them with the last ones.
{{ config(enabled=checks_inputs()) }}

with inputs as (
    {{ input_rows() }}
),

digests as (
    {{ input_digests() }}
),

mentions as (
    {{ input_mentions() }}
),

first_uses as (
    select digests.input_name, digests.subject, min(mentions.dated) as first_used_on
    from digests
    inner join mentions
        on digests.input_name = mentions.input_name and mentions.name in (digests.subject, digests.alias)
    group by digests.input_name, digests.subject
)

select
    inputs.market,
    digests.input_name,
    digests.dated,
    digests.subject,
    first_uses.first_used_on,
    inputs.reaches_back_days,
    cast(digests.row_count as bigint) as row_count,
    digests.digest,
    digests.meets_the_market
from digests
inner join inputs on digests.input_name = inputs.input_name
left join first_uses on digests.input_name = first_uses.input_name and digests.subject = first_uses.subject
union all
select distinct
    market, 'project' as input_name, null as dated, null as subject, null as first_used_on, 0 as reaches_back_days,
    0 as row_count, {{ project_digest() }} as digest, false as meets_the_market
from inputs
where market is not null
