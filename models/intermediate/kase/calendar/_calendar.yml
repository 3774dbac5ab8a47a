models:
  - name: int_kase_dated_rows
    description: One row per live event, price or published limit, with its date and its place in the input.
  - name: int_kase_span
    description: "One row: the first date of the books, the dates of the first event and the last row, whether there are prices, and the last day published."
  - name: int_kase_calendar
    description: One row per calendar date, with the trading day it belongs to and whether its year is only assumed.
  - name: int_kase_timetable
    description: >
      One row per trading day, with its times as moments. It runs from `opens_at`, the midnight after the
      trading day before, up to `closes_at`, so every moment has exactly one day.
  - name: int_kase_window
    description: "One row: the first day reopened, the last whole day, the moment reached in the day after it, and the first day with no data."
  - name: int_kase_run_days
    description: One row per trading day that this run computes, whole or open, with its timetable.
  - name: int_kase_days
    description: One row per trading day that this run clears whole.
  - name: int_kase_timeline
    description: One row per step of the last whole day and of the next, with its state.
  - name: int_kase_sessions
    description: The rows of `kase_sessions`.
  - name: int_kase_trading_days
    description: One row per trading day of the calendar, with the moment at which it ends.
