seeds:
  - name: kase_calendar_shipped
    description: >
      Kazakhstan's weekday holidays and working weekends of 2025-2035, as listed by the `holidays` Python package.
      They have not been compared with the exchange's own notices. From 2027 on they are forecasts, marked as assumed.
  - name: kase_session_times_shipped
    description: The timetable of the KASE clearing sessions. The date from which they end later is an assumption.
    config:
      column_types: {time: string}
