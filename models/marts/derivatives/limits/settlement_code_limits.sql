select * from {{ ref('int_settlement_code_limits') }}
