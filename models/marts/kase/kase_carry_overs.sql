select * from {{ ref('int_kase_carry_overs') }}
