models:
  - name: int_kase_settlement_days
    description: One row per live trade, with the day on which it settles. One that waits for an execution report has no `made_at`.
    config:
      meta: {rule: Settlement day}
  - name: int_kase_pools
    description: One row per live trade, with its pool and the moment it reaches Current. A Y trade that fits no pool has no `booked_at`.
    config:
      meta: {rule: Clearing pools}
  - name: int_kase_segregation
    description: One row per movement, with the moment from which it counts. Client money waits to be segregated.
    config:
      meta: {rule: Segregation}
  - name: int_kase_order_holds
    description: One row per order and stretch of time between its fills, with what the remainder ties up.
    config:
      meta: {rule: Order holds}
  - name: int_kase_known_prices
    description: One row per day of the run, asset and stretch of time in which one price was the latest known.
    config:
      meta: {rule: Known price}
  - name: int_kase_flows
    description: >
      One row per account, asset and event known before any decision of this run. A flow is owed from `made_at`
      and is in Current from `booked_at`, which falls on `due_day`.
  - name: int_kase_holds
    description: >
      One row per day of the run and amount that stands aside without moving: an order, an execution report, a block
      or a deposit that is not yet segregated.
