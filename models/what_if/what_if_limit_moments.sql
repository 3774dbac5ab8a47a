-- Only the close is asked about.
select * from {{ ref('int_limit_moments') }}
where false
