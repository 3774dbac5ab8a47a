select * from {{ ref('int_kase_withdrawal_limits') }}
