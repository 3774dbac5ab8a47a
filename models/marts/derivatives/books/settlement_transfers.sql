select * from {{ ref('int_settlement_transfers') }}
