models:
  - name: int_kase_dated_rows
    description: One row per live event or price, with its date and its place in the input.
  - name: int_kase_span
    description: "One row: the first date of the books, the dates of the first and last events, and the last day published."
  - name: int_kase_window
    description: One row, with the days that this run clears in this market.
  - name: int_kase_calendar
    description: One row per calendar date, with the trading day it belongs to. A closed date belongs to the next one.
  - name: int_kase_timetable
    description: >
      One row per trading day, with its times as moments. It runs from `opens_at`, the midnight after the
      trading day before, up to `closes_at`, so every moment has exactly one day.
  - name: int_kase_days
    description: One row per trading day cleared in this window, with its timetable.
  - name: int_kase_sessions
    description: One row per cleared day and clearing session.
