select * from {{ ref('int_kase_positions') }}
