models:
  - name: int_calendar
    description: >
      One row per date, from two years before the Unified Trading Session to twenty after its start, with the trading
      and settlement days around it.
  - name: int_derivatives_window
    description: >
      One row: the first day, the last whole day, the trading day after it, and the moment within that day at which
      the run ends, if it does.
  - name: int_trade_dates
    description: >
      One row per date and contract code with live trades. Small, so checks read it instead of the trades.
    config:
      meta: {rule: "Trading day of a trade"}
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
      (earlier prices), `opening`, `cleared`, or `open` (the next day, if the run ends within it or limits are asked
      for on it).
  - name: int_derivatives_days
    description: >
      One row per day cleared in this window.
  - name: int_book
    description: >
      One row: whether this is a member's book or a whole-market one.
  - name: int_timetable
    description: >
      One row per date on which a session time or a parameter changes, with all of them as they then stand.
  - name: int_data_dates
    description: >
      One row per input and date for which it has rows, and whether they are closing data.
  - name: int_derivatives_timeline
    description: >
      One row per step of the last whole day and of the next: when it is due, whether it is done, and what it waits
      for.
  - name: int_derivatives_trading_days
    description: One row per trading day of the calendar, with the moment at which it ends.
  - name: int_report_schedule
    description: One row per date of `int_calendar` and thing due for it.
    config: {meta: {rule: When reports are due}}
