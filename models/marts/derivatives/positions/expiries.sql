select * from {{ ref('int_expiries') }}
