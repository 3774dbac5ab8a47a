select * from {{ ref('int_kase_position_changes') }}
