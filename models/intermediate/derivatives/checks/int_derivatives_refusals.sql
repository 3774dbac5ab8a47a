select * from {{ ref('int_dating_refusals') }}
union all
select * from {{ ref('int_pricing_refusals') }}
union all
select * from {{ ref('int_reference_refusals') }}
union all
select * from {{ ref('int_lifecycle_refusals') }}
