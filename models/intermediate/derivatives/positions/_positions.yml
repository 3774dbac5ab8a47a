models:
  - name: int_variation_margin
    description: >
      One row per day, contract and price at which a position was entered: what one long contract earns.
    config:
      meta: {rule: "Variation margin"}
  - name: int_trades
    description: >
      One row per live market trade in the window, with its margin, premium and fees.
    config: {meta: {bulky: true}}
  - name: int_trade_periods
    description: >
      One row per day, contract and stretch between two limit moments: volume and prices.
  - name: int_opening_positions
    description: >
      One row per account and contract held before the window. `MARKET` holds what does not net to zero.
  - name: int_position_transfers
    description: >
      One row per side of a transfer in the window.
  - name: int_market_changes
    description: >
      One row per change of position that does not depend on exercise, exit or expiry, the opening included.
  - name: int_rolled_positions
    description: >
      One row per account and contract held at the start of each day of the window but its first.
  - name: int_booked_legs
    description: >
      One row per carried position and technical trade, with what it earns that day.
  - name: int_position_legs
    description: >
      One row per carried position, side of a trade and technical trade, with what it earns that day.
  - name: int_positions
    description: >
      One row per day, account and contract, `MARKET` and the open day included.
  - name: int_open_interest
    description: >
      One row per day and contract held or traded: the accounts' longs and shorts, and whether a fee or an exit payment
      could not be computed.
  - name: int_entry_prices
    description: >
      One row per day, contract and price at which a position was entered or carried.
