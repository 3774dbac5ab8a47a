models:
  - name: int_kase_trades
    description: >
      One row per live trade, with its due day, its pool and the moment it reaches Current (`booked_at`).
      A trade that waits for an execution report has no `made_at`; a Y trade that fits no pool has no `booked_at`.
  - name: int_kase_trade_flows
    description: One row per leg of a trade or income transfer, side and asset, due in this window or later.
  - name: int_kase_movements
    description: One row per movement, with the moment from which it counts. Client money waits to be segregated.
  - name: int_kase_flows
    description: >
      One row per account, asset and event known before any decision of this window. A flow is owed from `made_at`
      and is in Current from `booked_at`, which falls on `due_day`.
  - name: int_kase_fills
    description: One row per side of a trade that names its order.
  - name: int_kase_order_holds
    description: One row per order and stretch of time between its fills, with what the remainder ties up.
  - name: int_kase_holds
    description: >
      One row per cleared day and amount that stands aside without moving: an order, an execution report, a block
      or a deposit that is not yet segregated.
  - name: int_kase_prices
    description: One row per cleared day and asset, with what one unit held long or short is worth to the Single Limit.
