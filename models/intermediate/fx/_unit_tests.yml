unit_tests:
  - name: dollars_of_the_new_year_settle_on_11_january
    description: TOM trades of 30 December 2020 and of 4 and 8 January 2021 all settle on 11 January, and SPT a day later.
    model: int_fx_value_dates
    given:
      - input: ref('stg_fx_instruments')
        rows: [{instrument: USDRUB_TOM, valid_from: 2014-01-01, kind: outright, base_asset: USD, quote_asset: RUB}]
      - input: ref('int_fx_calendar')
        format: csv
        rows: |
          calendar_date,is_weekday
          2020-12-30,true
          2021-01-04,true
          2021-01-08,true
          2021-01-09,false
          2021-01-11,true
          2021-01-12,true
      - input: ref('int_fx_holidays')
        format: csv
        rows: |
          asset,calendar_date,status
          RUB,2021-01-04,holiday
          RUB,2021-01-08,holiday
    expect:
      format: csv
      rows: |
        calendar_date,tod_date,tom_date,spt_date
        2020-12-30,2020-12-30,2021-01-11,2021-01-12
        2021-01-04,2021-01-11,2021-01-11,2021-01-12
        2021-01-08,2021-01-11,2021-01-11,2021-01-12
        2021-01-09,2021-01-11,2021-01-11,2021-01-12
        2021-01-11,2021-01-11,2021-01-12,
        2021-01-12,2021-01-12,,

  - name: a_request_ends_trading_by_when_it_was_made
    description: >
      A request of 12:00 ends trading at its notice of 12:30, and one of 14:30 at 15:15. At 15:00 a notice of 15:20
      has not come, and a request of 15:10 has not been made.
    model: int_fx_instructions
    given:
      - input: ref('int_fx_run_days')
        rows: [{trading_day: 2026-06-15, is_whole: false, as_of: "2026-06-15 15:00:00"}]
      - input: ref('int_fx_rules')
        format: csv
        rows: |
          trading_day,rule,kind,ends_at,requested_after,requested_by
          2026-06-15,midday_request,request,,2026-06-15 11:00:00,2026-06-15 14:00:00
          2026-06-15,afternoon_request,request,2026-06-15 15:15:00,2026-06-15 14:00:00,2026-06-15 15:15:00
          2026-06-15,first_finish,early_finish,2026-06-15 18:00:00,,
      - {input: ref('stg_fx_standing_orders'), rows: []}
      - input: ref('stg_fx_early_finishes')
        rows: [{member: E, valid_from: 2026-06-01, kind: standing_order, finish_at: "18:00:00"}]
      - input: ref('stg_fx_settlement_requests')
        format: csv
        rows: |
          member,requested_at,notified_at
          A,2026-06-15 12:00:00,2026-06-15 12:30:00
          B,2026-06-15 14:30:00,
          C,2026-06-15 13:50:00,2026-06-15 15:20:00
          D,2026-06-15 15:10:00,
    expect:
      format: csv
      rows: |
        member,rule,ends_at
        A,midday_request,2026-06-15 12:30:00
        B,afternoon_request,2026-06-15 15:15:00
        C,midday_request,
        E,first_finish,2026-06-15 18:00:00

  - name: a_swap_sells_the_near_leg_and_buys_the_far_one
    description: 200,000 EUR_TODTOM at 0.031 on a base rate of 91.05.
    model: int_fx_trade_legs
    given:
      - input: ref('int_fx_trades')
        format: csv
        rows: |
          trading_day,trade_id,instrument,kind,price,quantity,base_rate,is_too_large
          2026-06-15,2,EUR_TODTOM,swap,0.031,200000,91.05,false
      - input: ref('int_fx_instruments')
        format: csv
        rows: |
          trading_day,instrument,base_asset,quote_asset,tenor,far_tenor,quoted_per,tod_date,tom_date
          2026-06-15,EUR_TODTOM,EUR,RUB,TOD,TOM,1,2026-06-15,2026-06-16
      - {input: ref('int_fx_value_dates'), rows: []}
    expect:
      format: csv
      rows: |
        leg,value_date,base_amount,quote_amount
        1,2026-06-15,-200000,18210000
        2,2026-06-16,200000,-18216200

  - name: trades_of_two_days_net_for_one_value_date
    description: 1,000 dollars bought TOM on Monday and 400 sold TOD on Tuesday leave 600 to receive on Tuesday.
    model: int_fx_obligations
    overrides:
      macros:
        carried: (select '' as settlement_code, date '2026-06-16' as value_date, '' as asset, 0 as amount_end, 'due' as status)
    given:
      - input: ref('int_fx_run_days')
        format: csv
        rows: |
          trading_day,previous_day
          2026-06-15,
          2026-06-16,2026-06-15
          2026-06-17,2026-06-16
      - {input: ref('int_fx_early_settlements'), rows: []}
      - input: ref('int_fx_postings')
        format: csv
        rows: |
          trading_day,settlement_code,value_date,asset,amount
          2026-06-15,BANK,2026-06-16,USD,1000
          2026-06-16,BANK,2026-06-16,USD,-400
    expect:
      format: csv
      rows: |
        trading_day,amount_beg,traded,amount_end,status
        2026-06-15,0,1000,1000,open
        2026-06-16,1000,-400,600,due

  - name: a_run_stops_at_the_clock
    description: Tuesday is open at noon, whatever rows have come.
    model: int_fx_window
    given:
      - input: ref('int_arrivals')
        rows: []
      - input: ref('int_run')
        rows: [{market: fx, clock: "2026-06-16 12:00:00"}]
      - &week
        input: ref('int_fx_calendar')
        format: csv
        rows: |
          calendar_date,is_to_clear,is_working_day,has_business,closes_at
          2026-06-15,true,true,true,2026-06-15 23:50:00
          2026-06-16,true,true,true,2026-06-16 23:50:00
          2026-06-17,true,true,false,2026-06-17 23:50:00
          2026-06-18,true,true,true,2026-06-18 23:50:00
          2026-06-19,true,true,false,2026-06-19 23:50:00
    expect:
      rows: [{last_day: 2026-06-15, as_of: "2026-06-16 12:00:00"}]

  - name: a_run_stops_before_a_day_without_business
    description: Thursday waits, as Wednesday's file may be missing.
    model: int_fx_window
    given:
      - input: ref('int_arrivals')
        rows: []
      - input: ref('int_run')
        rows: [{market: fx, clock: "2026-06-19 12:00:00"}]
      - *week
    expect:
      rows: [{last_day: 2026-06-16, as_of: null}]

  - name: a_run_passes_a_day_that_a_file_calls_quiet
    description: A file spans Wednesday. Thursday has orders, but awaits its trades.
    model: int_fx_window
    given:
      - input: ref('int_arrivals')
        rows:
          - {market: fx, trading_day: 2026-06-17, input_name: fx_trades, is_covered: true}
          - {market: fx, trading_day: 2026-06-18, input_name: fx_trades, is_covered: false, awaited: fx_trades}
      - input: ref('int_run')
        rows: [{market: fx, clock: "2026-06-19 12:00:00"}]
      - *week
    expect:
      rows: [{last_day: 2026-06-17, as_of: null}]

  - name: a_named_moment_at_the_close_means_the_whole_day
    description: A named end also passes the quiet Wednesday.
    model: int_fx_window
    given:
      - input: ref('int_arrivals')
        rows: []
      - input: ref('int_run')
        rows: [{market: fx, through: 2026-06-18, through_at: "2026-06-18 23:50:00"}]
      - *week
    expect:
      rows: [{last_day: 2026-06-18, as_of: null}]

  - name: rows_past_the_end_of_a_default_run_are_named
    description: Thursday's trades wait for the quiet Wednesday, and an order dated next year for its day.
    model: int_fx_calendar_exceptions
    given:
      - {input: ref('int_fx_trade_legs'), rows: []}
      - {input: ref('int_fx_documents'), rows: []}
      - {input: ref('stg_fx_holidays'), rows: []}
      - {input: ref('int_fx_holidays'), rows: []}
      - input: ref('int_fx_window')
        rows: [{last_day: 2026-06-16, next_day: 2026-06-17, clock: "2026-06-19 12:00:00"}]
      - input: ref('int_fx_event_days')
        format: csv
        rows: |
          input_name,is_business,dated_on,row_count,row_key
          fx_trades,true,2026-06-16,1,T1
          fx_trades,true,2026-06-18,2,T2
          fx_orders,true,2027-01-19,1,O1
    expect:
      rows:
        - kind: row_ahead
          message: "Rows of fx_trades dated 2026-06-18 are not cleared (2, such as T2): 2026-06-17 has no business. Check the date, or name the last day to clear with --through."
        - kind: row_ahead
          message: "Rows of fx_orders dated 2027-01-19 are not cleared (1, such as O1): that day has not come. Check the date."
