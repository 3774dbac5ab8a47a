unit_tests:
  - name: kase_today_is_cleared_only_up_to_the_clock
    description: Tuesday's prices have come early, but Tuesday is not over.
    model: int_kase_window
    given:
      - input: ref('int_arrivals')
        rows: []
      - input: ref('int_run')
        format: csv
        rows: |
          market,clock
          kase,2026-06-09 15:45:00
      - input: ref('int_kase_span')
        format: csv
        rows: |
          first_date,has_prices
          2026-06-08,true
      - input: ref('int_kase_dated_rows')
        format: csv
        rows: |
          input_name,dated_on
          kase_prices,2026-06-08
          kase_prices,2026-06-09
      - input: ref('int_kase_calendar')
        format: csv
        rows: |
          calendar_date,trading_day,is_trading
          2026-06-08,2026-06-08,true
          2026-06-09,2026-06-09,true
          2026-06-10,2026-06-10,true
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,opens_at,day_end,closes_at
          2026-06-08,2026-06-08 00:00:00,2026-06-08 23:59:59,2026-06-09 00:00:00
          2026-06-09,2026-06-09 00:00:00,2026-06-09 23:59:59,2026-06-10 00:00:00
          2026-06-10,2026-06-10 00:00:00,2026-06-10 23:59:59,2026-06-11 00:00:00
    expect:
      format: csv
      rows: |
        last_day,as_of
        2026-06-08,2026-06-09 15:45:00

  - name: kase_a_day_with_no_data_is_not_passed
    description: Monday and Wednesday have prices, and Tuesday has nothing.
    model: int_kase_window
    given:
      - input: ref('int_arrivals')
        rows: []
      - input: ref('int_run')
        format: csv
        rows: |
          market,clock
          kase,2026-06-11 09:00:00
      - input: ref('int_kase_span')
        format: csv
        rows: |
          first_date,has_prices
          2026-06-08,true
      - input: ref('int_kase_dated_rows')
        format: csv
        rows: |
          input_name,dated_on
          kase_prices,2026-06-08
          kase_prices,2026-06-10
      - input: ref('int_kase_calendar')
        format: csv
        rows: |
          calendar_date,trading_day,is_trading
          2026-06-08,2026-06-08,true
          2026-06-09,2026-06-09,true
          2026-06-10,2026-06-10,true
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,opens_at,day_end,closes_at
          2026-06-08,2026-06-08 00:00:00,2026-06-08 23:59:59,2026-06-09 00:00:00
          2026-06-09,2026-06-09 00:00:00,2026-06-09 23:59:59,2026-06-10 00:00:00
          2026-06-10,2026-06-10 00:00:00,2026-06-10 23:59:59,2026-06-11 00:00:00
    expect:
      format: csv
      rows: |
        last_day,as_of
        2026-06-08,
