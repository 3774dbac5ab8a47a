unit_tests:
  - name: the_earliest_end_closes_a_window
    description: EURRUB_TOD trades in the order book until 15:00, or until 12:30 for a member whose notice came then.
    model: int_fx_windows
    given:
      - input: ref('int_fx_accounts')
        rows: [{trading_day: 2026-06-15, member: PLAIN}, {trading_day: 2026-06-15, member: EARLY}]
      - input: ref('int_fx_instruments')
        rows: [{trading_day: 2026-06-15, instrument: EURRUB_TOD, instrument_group: eur_tod}]
      - input: ref('int_fx_rules')
        format: csv
        rows: |
          trading_day,rule,item,kind,instrument_groups,modes,starts_at,ends_at
          2026-06-15,eur_order_book,1.2,session,eur_tod,order_book,2026-06-15 10:00:00,2026-06-15 15:00:00
      - input: ref('int_fx_cutoffs')
        rows: [{trading_day: 2026-06-15, member: EARLY, item: "1.9", ends_at: "2026-06-15 12:30:00"}]
    expect:
      format: csv
      rows: |
        member,mode,status,closes_at,item
        PLAIN,order_book,open,2026-06-15 15:00:00,1.2
        PLAIN,negotiated,not_listed,,
        PLAIN,one_code,not_listed,,
        PLAIN,additional_first,not_listed,,
        PLAIN,additional_second,not_listed,,
        EARLY,order_book,open,2026-06-15 12:30:00,1.9
        EARLY,negotiated,not_listed,,
        EARLY,one_code,not_listed,,
        EARLY,additional_first,not_listed,,
        EARLY,additional_second,not_listed,,

  - name: dollars_for_today_leave_the_order_book_at_17_15
    description: A trade of 17:14:59 is allowed and one of 17:20 is not, unless it is negotiated.
    model: int_fx_trade_verdicts
    given:
      - input: ref('int_fx_sides')
        format: csv
        rows: |
          trading_day,trade_id,side,member,instrument,mode,traded_at
          2026-06-15,1,buy,BANK,USDRUB_TOD,order_book,2026-06-15 17:14:59
          2026-06-15,2,buy,BANK,USDRUB_TOD,order_book,2026-06-15 17:20:00
          2026-06-15,3,buy,BANK,USDRUB_TOD,negotiated,2026-06-15 17:20:00
      - input: ref('int_fx_windows')
        format: csv
        rows: |
          trading_day,member,instrument,mode,status,opens_at,closes_at
          2026-06-15,BANK,USDRUB_TOD,order_book,open,2026-06-15 10:00:00,2026-06-15 17:15:00
          2026-06-15,BANK,USDRUB_TOD,negotiated,open,2026-06-15 10:00:00,2026-06-15 17:30:00
    expect:
      rows: [{trade_id: "1", verdict: allowed}, {trade_id: "2", verdict: too_late}, {trade_id: "3", verdict: allowed}]

  - name: a_long_pause_binds_only_a_derivatives_terminal
    description: On a flagged day an order of 19:05 falls in the pause, which ends at 19:10.
    model: int_fx_order_verdicts
    given:
      - input: ref('int_fx_orders')
        format: csv
        rows: |
          trading_day,order_id,member,instrument,mode,channel,placed_at
          2026-06-15,1,BANK,USDRUB_TOM,order_book,derivatives_terminal,2026-06-15 19:05:00
          2026-06-15,2,BANK,USDRUB_TOM,order_book,derivatives_terminal,2026-06-15 19:10:00
          2026-06-15,3,BANK,USDRUB_TOM,order_book,fx_terminal,2026-06-15 19:05:00
      - &dollar_window
        input: ref('int_fx_windows')
        format: csv
        rows: |
          trading_day,member,instrument,mode,status,opens_at,closes_at
          2026-06-15,BANK,USDRUB_TOM,order_book,open,2026-06-15 10:00:00,2026-06-15 23:50:00
      - &long_pause
        input: ref('int_fx_rules')
        format: csv
        rows: |
          trading_day,kind,starts_at,ends_at
          2026-06-15,long_pause,2026-06-15 18:45:00,2026-06-15 19:10:00
    expect:
      rows: [{order_id: "1", verdict: paused}, {order_id: "2", verdict: allowed}, {order_id: "3", verdict: allowed}]

  - name: an_active_order_is_cancelled_at_the_pause_or_the_close
    description: An order of 18:00 goes at 18:45 unless it has ended by then, and one of 19:10 at 23:50.
    model: int_fx_cancelled_orders
    given:
      - input: ref('int_fx_orders')
        format: csv
        rows: |
          trading_day,order_id,member,instrument,mode,channel,placed_at,ended_at
          2026-06-15,1,BANK,USDRUB_TOM,order_book,derivatives_terminal,2026-06-15 18:00:00,
          2026-06-15,2,BANK,USDRUB_TOM,order_book,derivatives_terminal,2026-06-15 18:00:00,2026-06-15 18:30:00
          2026-06-15,3,BANK,USDRUB_TOM,order_book,derivatives_terminal,2026-06-15 19:10:00,
      - input: ref('int_fx_order_verdicts')
        rows: [{order_id: "1", is_allowed: true}, {order_id: "2", is_allowed: true}, {order_id: "3", is_allowed: true}]
      - *dollar_window
      - *long_pause
      - input: ref('int_fx_run_days')
        rows: [{trading_day: 2026-06-15, is_whole: true}]
    expect:
      format: csv
      rows: |
        order_id,cancelled_at,reason
        1,2026-06-15 18:45:00,pause
        3,2026-06-15 23:50:00,close
