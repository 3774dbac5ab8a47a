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
