select trading_day, contract, carried_vm from {{ ref('int_lot_days') }}
