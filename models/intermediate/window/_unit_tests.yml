unit_tests:
  - name: a_day_waits_for_what_came_three_days_running
    description: Three days' trades came after midnight, so Thursday's export of 19:10 is not its last.
    model: int_arrivals
    config: {enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"}
    overrides: {macros: {markets: [derivatives]}}
    given:
      - input: ref('int_derivatives_trading_days')
        format: csv
        rows: |
          trading_day,ends_at
          2026-05-04,2026-05-04 23:50:00
          2026-05-05,2026-05-05 23:50:00
          2026-05-06,2026-05-06 23:50:00
          2026-05-07,2026-05-07 23:50:00
      - input: ref('int_run')
        rows: [{market: derivatives, clock: "2026-05-08 00:45:00"}]
      - input: ref('int_deliveries')
        format: csv
        rows: |
          market,input_name,is_daily,is_assumed,first_day,last_day,landed_at
          derivatives,trades,true,false,2026-05-04,2026-05-04,2026-05-05 00:45:00
          derivatives,trades,true,false,2026-05-05,2026-05-05,2026-05-06 00:45:00
          derivatives,trades,true,false,2026-05-06,2026-05-06,2026-05-07 00:45:00
          derivatives,trades,true,false,2026-05-07,2026-05-07,2026-05-07 19:10:00
    expect:
      format: csv
      rows: |
        trading_day,input_name,awaited
        2026-05-04,trades,
        2026-05-05,trades,
        2026-05-06,trades,
        2026-05-07,trades,the last export of trades
