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
  - name: int_exercise_rounds
    description: >
      One row per round and account: what it held, what it exercised or exited, and what was assigned to it or forced
      on it. Each round starts from what the earlier ones left. The row of round 0 only starts the chain.
    config:
      meta: {rule: "Exercise and assignment"}
  - name: int_order_matching
    description: >
      One row per valid order: how much the position allows, and how much of an exit found no match.
    config:
      meta: {rule: "Matching of exit orders"}
  - name: int_conversions
    description: >
      One row per account and round in which contracts turn into a future, by choice or not.
  - name: int_conversion_trades
    description: >
      Two rows per conversion: the option or perpetual closing, and the future opening.
  - name: int_expiry_trades
    description: >
      One row per position still open at its contract's expiry.
    config:
      meta: {rule: "Expiry"}
  - name: int_technical_trades
    description: >
      One row per conversion trade, expiry trade or side of a transfer, with its margin, premium and fee.
  - name: int_exit_payments
    description: >
      One row per day and perpetual: the payment for one unmatched contract.
    config:
      meta: {rule: "Payment for a forced exit"}
  - name: int_expiries
    description: The rows of `expiries`.
  - name: int_expiry_statuses
    description: The rows of `expiry_statuses`.
    config: {meta: {rule: Completion of an expiry}}
