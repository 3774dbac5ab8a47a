select * from {{ ref('int_kase_single_limits') }}
