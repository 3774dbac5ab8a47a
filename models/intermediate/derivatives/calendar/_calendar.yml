models:
  - name: int_calendar
    description: >
      One row per date, from two years before the Unified Trading Session to twenty after its start, with the trading
      and settlement days around it.
  - name: int_derivatives_window
    description: One row, with the days that this run clears in this market.
  - name: int_trade_dates
    description: >
      One row per date and contract code with live trades. Small, so checks read it instead of the trades.
  - name: int_events
    description: >
      One row per dated input row other than a trade, for finding the first day and refusing earlier rows.
  - name: int_start
    description: >
      One row: the first day to clear and the opening day before it, from the carried state, the opening rows or the
      first event.
  - name: int_days
    description: >
      One row per trading day that the run looks at, with that day's times and parameters. Its role is `history`
      (earlier prices), `opening`, `cleared`, or `open` (the next day, if limits are asked for on it).
  - name: int_derivatives_days
    description: >
      One row per day cleared in this window.
  - name: int_book
    description: >
      One row: whether this is a member's book or a whole-market one.
