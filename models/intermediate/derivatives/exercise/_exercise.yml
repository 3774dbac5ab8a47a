models:
  - name: int_exit_windows
    description: >
      One row per day and perpetual that can be exited, with the moments between which orders count.
  - name: int_exercise_orders
    description: >
      One row per live order in the window, with the reason why it is void, if it is.
  - name: int_allocations
    description: >
      One row per allocation in the window, and whether it binds and can apply.
  - name: int_round_holdings
    description: >
      One row per contract, day of exercise or exit, and account that has ever held it: the position before any
      exercise or exit, and what was asked. A contract's such days are its rounds, in order.
  - name: int_rounds
    description: >
      One row per round and account: what it held, what it exercised or exited, and what was assigned to it or forced
      on it. Each round starts from what the earlier ones left. The row of round 0 only starts the chain.
  - name: int_order_results
    description: >
      One row per valid order: how much the position allows, and how much of an exit found no match.
  - name: int_conversions
    description: >
      One row per account and round in which contracts turn into a future, by choice or not.
  - name: int_conversion_trades
    description: >
      Two rows per conversion: the option or perpetual closing, and the future opening.
  - name: int_lifecycle_trades
    description: >
      The conversion trades, and one row per position still open at its contract's expiry.
  - name: int_technical_trades
    description: >
      One row per lifecycle trade or side of a transfer, with its margin, premium and fee.
