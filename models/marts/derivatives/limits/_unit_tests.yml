unit_tests:
  - name: the_risk_ratios_take_all_and_half_of_the_margin
    description: With 902903.04 of money, 321.50 of unbooked gain and 23000.00 of margin. Nine contracts expired at 14:00.
    model: account_limits
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-18, npr2_margin_pct: 50}]
      - input: ref('int_limit_moments')
        rows: [{trading_day: 2026-06-18, moment: "2026-06-18 14:00:00"}]
      - input: ref('int_free_money')
        format: csv
        rows: |
          trading_day,moment,account,is_withdrawal,money_amount,rmt_vm,initial_margin
          2026-06-18,2026-06-18 14:00:00,A101001,false,902903.04,321.50,23000
      - input: ref('int_contract_days')
        rows: [{trading_day: 2026-06-18, contract: Si-6.26, expires: true, closes_at: "2026-06-18 14:00:00"}]
      - input: ref('int_technical_trades')
        rows: [{trading_day: 2026-06-18, booked_at: "2026-06-18 14:00:00", account: A101001, contract: Si-6.26, quantity: -9}]
      - input: ref('int_commission_due')
        rows: []
      - input: ref('int_margin_rates')
        rows: [{trading_day: 2026-06-18, contract: Si-6.26, is_close: false, long_margin: 12000, short_margin: 12500}]
    expect:
      rows: [{npr1: 880224.54, npr2: 891724.54, released_margin: 108000}]

  - name: a_call_paid_after_its_deadline_is_late
    description: Two codes owe 300.00 by 14:00. C1 pays at that very second; E1 pays 100.00 in time and 200.00 at 16:00.
    model: margin_calls
    overrides:
      macros:
        carried: >
          (select '' as settlement_code, date '2026-06-01' as called_on, 0 as amount, 0 as outstanding,
          timestamp '2026-06-02' as deadline limit 0)
    given:
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,is_cleared,mtm_session_at
          2026-06-02,true,2026-06-02 23:50:00
          2026-06-03,true,2026-06-03 23:50:00
      - input: ref('int_calls_outstanding')
        format: csv
        rows: |
          trading_day,settlement_code,outstanding,newly_called,deadline
          2026-06-02,C1,300,300,2026-06-03 14:00:00
          2026-06-02,E1,300,300,2026-06-03 14:00:00
      - input: ref('int_account_days')
        format: csv
        rows: |
          trading_day,account,settlement_code
          2026-06-03,C101001,C1
          2026-06-03,E101001,E1
      - input: ref('int_cash_events')
        format: csv
        rows: |
          trading_day,event,account,booked_at,amount
          2026-06-03,cash_movement,C101001,2026-06-03 14:00:00,300
          2026-06-03,cash_movement,E101001,2026-06-03 11:00:00,100
          2026-06-03,cash_movement,E101001,2026-06-03 16:00:00,200
    expect:
      format: csv
      rows: |
        trading_day,settlement_code,outstanding,status,paid_late,is_late
        2026-06-02,C1,300,open,0,false
        2026-06-02,E1,300,open,0,false
        2026-06-03,C1,0,repaid,0,false
        2026-06-03,E1,0,repaid,200,true
