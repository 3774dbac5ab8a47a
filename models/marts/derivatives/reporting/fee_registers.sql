select * from {{ ref('int_fee_registers') }}
