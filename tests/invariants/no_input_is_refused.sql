select * from {{ ref('int_refusals') }}
