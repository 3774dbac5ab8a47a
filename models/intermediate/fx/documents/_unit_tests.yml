unit_tests:
  - name: a_trade_is_in_the_first_extract_that_applies
    description: >
      At 16:00. EURRUB_TOD is in the extract of 15:30, or of 12:45 after a notice of 12:30. A notice of 15:40 comes
      too late to move it. USDRUB_TOD waits for 17:45.
    model: int_fx_extract_lines
    given:
      - input: ref('int_fx_sides')
        format: csv
        rows: |
          trading_day,trade_id,side,member,instrument_group,traded_at
          2026-06-15,1,buy,EARLY,eur_tod,2026-06-15 12:20:00
          2026-06-15,1,sell,SLOW,eur_tod,2026-06-15 12:20:00
          2026-06-15,2,buy,SLOW,usd_tod,2026-06-15 15:58:00
      - input: ref('int_fx_issue_times')
        format: csv
        rows: |
          trading_day,member,item,priority,instrument_groups,due_at,known_at,is_whole,as_of
          2026-06-15,EARLY,4.4,20,,2026-06-15 12:45:00,2026-06-15 12:30:00,false,2026-06-15 16:00:00
          2026-06-15,EARLY,4.6,30,eur_tod,2026-06-15 15:30:00,,false,2026-06-15 16:00:00
          2026-06-15,SLOW,4.4,20,,2026-06-15 15:55:00,2026-06-15 15:40:00,false,2026-06-15 16:00:00
          2026-06-15,SLOW,4.6,30,eur_tod,2026-06-15 15:30:00,,false,2026-06-15 16:00:00
          2026-06-15,SLOW,4.8,30,usd_tod,2026-06-15 17:45:00,,false,2026-06-15 16:00:00
    expect:
      format: csv
      rows: |
        trade_id,member,item,due_at
        1,EARLY,4.4,2026-06-15 12:45:00
        1,SLOW,4.6,2026-06-15 15:30:00
