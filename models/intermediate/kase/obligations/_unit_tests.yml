unit_tests:
  - name: kase_y2_settles_two_trading_days_later
    description: Wednesday's Y2 trade is due on Friday and Thursday's on Monday. A Z0 trade waits for the second report.
    model: int_kase_settlement_days
    given:
      - input: ref('stg_kase_trades')
        format: csv
        rows: |
          trade_id,traded_at,settle_code,mode,quantity,price
          wed,2026-06-10 13:00:00,Y2,regular,1000,1500
          thu,2026-06-11 13:00:00,Y2,regular,1,1500
          gross,2026-06-11 13:00:00,Z0,regular,1,1500
      - input: ref('stg_kase_execution_reports')
        format: csv
        rows: |
          trade_id,side,posted_at
          gross,buy,2026-06-11 14:00:00
          gross,sell,2026-06-12 10:00:00
      - input: ref('int_kase_calendar')
        format: csv
        rows: |
          calendar_date,is_trading,trading_day,day_number
          2026-06-10,true,2026-06-10,3
          2026-06-11,true,2026-06-11,4
          2026-06-12,true,2026-06-12,5
          2026-06-13,false,2026-06-15,6
          2026-06-15,true,2026-06-15,6
    expect:
      format: csv
      rows: |
        trade_id,due_day,amount
        wed,2026-06-12,1500000.00
        thu,2026-06-15,1500.00
        gross,2026-06-12,1500.00

  - name: kase_pools_start_inclusive_and_end_exclusive
    description: A trade made exactly at a boundary belongs to what follows it.
    model: int_kase_pools
    given:
      - input: ref('int_kase_settlement_days')
        format: csv
        rows: |
          trade_id,settle_code,mode,is_gross,made_at,due_day
          a,Y0,regular,false,2026-06-12 15:29:59,2026-06-12
          b,Y0,regular,false,2026-06-12 15:30:00,2026-06-12
          c,T0,regular,false,2026-06-12 16:34:59,2026-06-12
          d,T0,regular,false,2026-06-12 16:35:00,2026-06-12
          e,Y0,self_settlement,false,2026-06-12 15:30:00,2026-06-12
          f,Y0,self_settlement,false,2026-06-12 16:00:00,2026-06-12
          g,Y0,regular,false,2026-06-12 17:30:00,2026-06-12
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,first_start,first_cut_off,first_t0_end,first_end,second_start,second_cut_off,second_end
          2026-06-12,2026-06-12 15:30:00,2026-06-12 16:00:00,2026-06-12 16:35:00,2026-06-12 17:00:00,2026-06-12 17:30:00,2026-06-12 17:45:00,2026-06-12 18:45:00
    expect:
      format: csv
      rows: |
        trade_id,pool,booked_at
        a,first,2026-06-12 17:00:00
        b,second,2026-06-12 18:45:00
        c,first,2026-06-12 16:34:59
        d,second,2026-06-12 16:35:00
        e,first,2026-06-12 17:00:00
        f,none,
        g,none,

  - name: kase_client_money_counts_once_segregated
    description: The member's own deposit and a client's securities count at once.
    model: int_kase_segregation
    given:
      - input: ref('stg_kase_accounts')
        format: csv
        rows: |
          account,kind
          OWN,S+
          FUND,I+
      - input: ref('stg_kase_movements')
        format: csv
        rows: |
          movement_id,account,asset,amount,moved_at,segregated_at
          own,OWN,KZT,250000,2026-06-12 15:45:00,
          client,FUND,KZT,200000,2026-06-12 15:35:00,2026-06-12 15:50:00
          waiting,FUND,KZT,75000,2026-06-12 15:35:00,
          shares,FUND,ALTN,100,2026-06-12 15:35:00,
    expect:
      format: csv
      rows: |
        movement_id,counts_from
        own,2026-06-12 15:45:00
        client,2026-06-12 15:50:00
        waiting,
        shares,2026-06-12 15:35:00

  - name: kase_an_order_holds_what_is_unfilled
    description: 400 at 250 hold 100,000, and 75,000 once 100 are bought.
    model: int_kase_order_holds
    given:
      - input: ref('stg_kase_orders')
        format: csv
        rows: |
          order_id,placed_at,account,security,side,settle_code,quantity,price
          O2,2026-06-12 12:00:00,OWN,STEP,buy,T0,400,250
      - input: ref('stg_kase_trades')
        format: csv
        rows: |
          trade_id,traded_at,quantity,buy_order
          K,2026-06-12 13:00:00,100,O2
      - input: ref('stg_kase_accounts')
        format: csv
        rows: |
          account,kind
          OWN,S+
      - input: ref('int_kase_calendar')
        format: csv
        rows: |
          calendar_date,trading_day
          2026-06-12,2026-06-12
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,closes_at
          2026-06-12,2026-06-13 00:00:00
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
    expect:
      format: csv
      rows: |
        asset,amount,starts_at,ends_at
        KZT,100000.00,2026-06-12 12:00:00,2026-06-12 13:00:00
        KZT,75000.00,2026-06-12 13:00:00,2026-06-13 00:00:00

  - name: kase_a_closing_price_is_known_only_at_the_close
    description: Thursday's price holds until one is stamped on Friday, and Friday's closing price comes last.
    model: int_kase_known_prices
    given:
      - input: ref('stg_kase_prices')
        format: csv
        rows: |
          trading_day,security,price
          2026-06-11,ALTN,1497.20
          2026-06-12,ALTN,1490
      - input: ref('stg_kase_intraday_prices')
        format: csv
        rows: |
          priced_at,security,price
          2026-06-12 12:00:00,ALTN,1495
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,day_end
          2026-06-11,2026-06-11 23:59:59
          2026-06-12,2026-06-12 23:59:59
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
    expect:
      format: csv
      rows: |
        asset,valid_from,valid_to,price
        ALTN,2026-06-12 00:00:00,2026-06-12 12:00:00,1497.20
        ALTN,2026-06-12 12:00:00,2026-06-12 23:59:59,1495
        ALTN,2026-06-12 23:59:59,2026-06-13 00:00:00,1490
        KZT,2026-06-12 00:00:00,2026-06-13 00:00:00,1
