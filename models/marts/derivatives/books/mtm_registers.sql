select * from {{ ref('int_mtm_registers') }}
