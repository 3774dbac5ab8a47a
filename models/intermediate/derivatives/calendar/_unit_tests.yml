unit_tests:
  - name: trades_on_an_assumed_day_off_are_a_weekend_session
    description: >
      Trades on a day that is only assumed to be closed are a weekend session. On a day listed as closed they are not.
    model: int_trade_dates
    given:
      - input: ref('stg_trades')
        format: csv
        rows: |
          traded_at,contract,buyer,seller
          2026-12-31 12:00:00,MIX,A,B
          2027-01-09 12:00:00,MIX,A,B
      - input: ref('int_contract_codes')
        format: csv
        rows: |
          code,contract
          MIX,MIX
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,status,is_assumed,trading_day
          2026-12-31,closed,false,2027-01-04
          2027-01-09,closed,true,2027-01-11
    expect:
      format: csv
      rows: |
        traded_on,status,trading_day
        2026-12-31,closed,2027-01-04
        2027-01-09,weekend_session,2027-01-11

  - name: a_day_is_not_whole_before_its_night
    description: At 19:05 the prices of the day have come, but it is only open.
    model: int_derivatives_window
    given:
      - &calendar
        input: ref('int_derivatives_trading_days')
        format: csv
        rows: |
          trading_day,previous_trading_day,next_trading_day,ends_at
          2026-05-07,2026-05-06,2026-05-08,2026-05-07 23:50:00
          2026-05-08,2026-05-07,2026-05-11,2026-05-08 23:50:00
          2026-05-11,2026-05-08,2026-05-12,2026-05-11 23:50:00
          2026-05-12,2026-05-11,2026-05-13,2026-05-12 23:50:00
      - &start
        input: ref('int_start')
        rows: [{first_day: 2026-05-07}]
      - &nothing_awaited
        input: ref('int_arrivals')
        rows: []
      - input: ref('int_data_dates')
        rows:
          - {trading_day: 2026-05-07, is_closing_data: true}
          - {trading_day: 2026-05-08, is_closing_data: true}
      - input: ref('int_run')
        rows: [{market: derivatives, clock: "2026-05-08 19:05:00"}]
    expect:
      rows: [{last_day: 2026-05-07, as_of: "2026-05-08 19:05:00"}]

  - name: the_default_end_stops_before_a_day_with_no_data
    description: Friday has nothing, so Monday waits.
    model: int_derivatives_window
    given:
      - *calendar
      - *start
      - *nothing_awaited
      - input: ref('int_data_dates')
        rows:
          - {trading_day: 2026-05-07, is_closing_data: true}
          - {trading_day: 2026-05-11, is_closing_data: true}
      - input: ref('int_run')
        rows: [{market: derivatives, clock: "2026-06-01 12:00:00"}]
    expect:
      rows: [{last_day: 2026-05-07, as_of: null, first_empty_day: 2026-05-08}]

  - name: a_night_without_its_prices_stays_open
    description: The mark-to-market session waits, and nothing is refused.
    model: int_derivatives_window
    given:
      - *calendar
      - *start
      - *nothing_awaited
      - input: ref('int_data_dates')
        rows:
          - {trading_day: 2026-05-07, is_closing_data: true}
      - input: ref('int_run')
        rows: [{market: derivatives, clock: "2026-05-08 23:55:00"}]
    expect:
      rows: [{last_day: 2026-05-07, as_of: "2026-05-08 23:49:59"}]

  - name: a_day_that_awaits_an_input_stays_open_after_midnight
    description: Friday has its prices and some trades, but not its last export. Monday's prices are a slip.
    model: int_derivatives_window
    given:
      - *calendar
      - *start
      - input: ref('int_arrivals')
        rows: [{market: derivatives, trading_day: 2026-05-08, awaited: the last export of trades}]
      - input: ref('int_data_dates')
        rows:
          - {trading_day: 2026-05-07, is_closing_data: true}
          - {trading_day: 2026-05-08, is_closing_data: true}
          - {trading_day: 2026-05-08, is_closing_data: false, input_name: trades}
          - {trading_day: 2026-05-11, is_closing_data: true}
      - input: ref('int_run')
        rows: [{market: derivatives, clock: "2026-05-09 00:45:00"}]
    expect:
      rows: [{last_day: 2026-05-07, as_of: "2026-05-08 23:49:59"}]

  - name: a_run_never_ends_before_what_is_published
    description: A Saturday moment belongs to Monday, and an earlier end does not take it back.
    model: int_derivatives_window
    given:
      - *calendar
      - *start
      - *nothing_awaited
      - input: ref('int_data_dates')
        rows:
          - {trading_day: 2026-05-07, is_closing_data: true}
          - {trading_day: 2026-05-08, is_closing_data: true}
      - input: ref('int_run')
        rows: [{market: derivatives, through: 2026-05-07, published_through: 2026-05-08, published_as_of: "2026-05-09 12:00:00"}]
    expect:
      rows: [{last_day: 2026-05-08, as_of: "2026-05-09 12:00:00", next_day: 2026-05-11}]

  - name: a_package_is_due_an_hour_after_its_session
    model: int_report_schedule
    given:
      - input: ref('int_calendar')
        rows:
          - {calendar_date: 2026-06-19, status: trading, is_settlement_day: false}
          - {calendar_date: 2026-06-20, status: weekend_session, is_settlement_day: false}
      - input: ref('stg_session_times')
        rows:
          - {event: settlement_session, time: "20:00:00", valid_from: 1900-01-01}
          - {event: mtm_session, time: "23:50:00", valid_from: 1900-01-01}
          - {event: weekend_report_deadline, time: "14:00:00", valid_from: 1900-01-01}
      - {input: ref('stg_parameters'), rows: [{parameter: report_delay_minutes, value: 60, valid_from: 1900-01-01}]}
    expect:
      rows:
        - {file_name: FO20260619_2.zip, due_at: "2026-06-20 00:50:00"}
        - {file_name: EXCHANGEHLD20260620.zip, due_at: "2026-06-21 14:00:00"}
