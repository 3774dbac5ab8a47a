select * from {{ ref('int_lot_register') }}
