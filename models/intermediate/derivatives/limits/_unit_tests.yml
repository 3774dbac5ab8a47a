unit_tests:
  - name: monday_morning_takes_the_weekends_last_price
    description: >
      RTS closed on Friday at 110400 and was last quoted on Sunday at 110600. Monday's first quote has no last price.
      GL has not been seen since Friday. At 19:00 the fixing takes over, with the new tick value.
    model: int_limit_prices
    given:
      - {input: ref('int_overrun_events'), rows: []}
      - {input: ref('int_derivatives_window'), rows: [{next_day: 2027-01-01}]}
      - input: ref('int_limit_moments')
        rows: [{trading_day: 2026-06-22, moment: "2026-06-22 09:00:00"}, {trading_day: 2026-06-22, moment: "2026-06-22 19:00:00"}]
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,status,trading_day
          2026-06-21,weekend_session,2026-06-22
          2026-06-22,trading,2026-06-22
      - input: ref('int_contract_days')
        format: csv
        rows: |
          trading_day,contract,previous_price,settlement_price,fixed_at,morning_point_value,point_value
          2026-06-22,RTS,110400,111000,2026-06-22 19:00:00,1.6075,1.61
          2026-06-22,GL,11000,11050,2026-06-22 19:00:00,1,1
      - input: ref('stg_quotes')
        format: csv
        rows: |
          quoted_at,instrument,last
          2026-06-21 12:00:00,RTS,110500
          2026-06-21 18:59:00,RTS,110600
          2026-06-22 08:55:00,RTS,
      - {input: ref('int_contract_codes'), rows: [{code: RTS, contract: RTS}]}
      - {input: ref('int_trade_periods'), rows: []}
      - {input: ref('int_trades'), rows: []}
      - {input: ref('int_withdrawal_positions'), rows: []}
    expect:
      format: csv
      rows: |
        moment,contract,latest_price,latest_value
        2026-06-22 09:00:00,RTS,110600,177789.50
        2026-06-22 09:00:00,GL,11000,11000
        2026-06-22 19:00:00,RTS,111000,178710
        2026-06-22 19:00:00,GL,11050,11050

  - name: closing_takes_the_legs_so_far_at_the_tick_value_of_the_moment
    description: >
      An account carries 2 RTS at 110400 and sells 1 at 110900 at 15:00. At 14:00 the price is 110600 and a point is
      worth 1.6075. At 19:00 they are 111000 and 1.61.
    model: int_closing_results
    given:
      - input: ref('int_position_legs')
        format: csv
        rows: |
          trading_day,counts_from,account,contract,quantity,morning_entry_value,entry_value
          2026-06-22,2026-06-19 23:50:00,A101001,RTS,2,177468,177744
          2026-06-22,2026-06-22 15:00:00,A101001,RTS,-1,178271.75,178549
      - input: ref('int_limit_prices')
        format: csv
        rows: |
          trading_day,moment,cutoff,contract,is_limit_moment,fixed_at,latest_value
          2026-06-22,2026-06-22 14:00:00,2026-06-22 14:00:00,RTS,true,2026-06-22 19:00:00,177789.50
          2026-06-22,2026-06-22 19:00:00,2026-06-22 19:00:00,RTS,true,2026-06-22 19:00:00,178710
    expect:
      format: csv
      rows: |
        moment,closing_result
        2026-06-22 14:00:00,643
        2026-06-22 19:00:00,1771

  - name: only_expired_contracts_and_premium_options_count_before_they_are_booked
    description: >
      By 14:00 A has gained 765.00 on an expired future, bought 2 premium options at 100.00 that are now worth 120.00,
      and gained on a future that lives on. B, who withdraws at 15:00, has sold one such option at 100.00.
    model: int_limit_exposures
    given:
      - input: ref('int_position_legs')
        format: csv
        rows: |
          trading_day,counts_from,account,contract,quantity,morning_entry_value,entry_value
          2026-06-18,2026-06-17 23:50:00,A101001,expiring,1,80100,80000
          2026-06-18,2026-06-18 14:00:00,A101001,expiring,-1,80765,80765
          2026-06-18,2026-06-18 11:00:00,A101001,option,2,100,101
          2026-06-18,2026-06-18 11:00:00,A101001,living,1,5000,5000
      - input: ref('int_limit_prices')
        format: csv
        rows: |
          trading_day,moment,cutoff,contract,is_limit_moment,is_premium_option,fixed_at,closes_at,latest_value
          2026-06-18,2026-06-18 14:00:00,2026-06-18 14:00:00,expiring,true,false,2026-06-18 14:00:00,2026-06-18 14:00:00,80765
          2026-06-18,2026-06-18 14:00:00,2026-06-18 14:00:00,option,true,true,2026-06-18 19:00:00,,120
          2026-06-18,2026-06-18 14:00:00,2026-06-18 14:00:00,living,true,false,2026-06-18 19:00:00,,5300
          2026-06-18,2026-06-18 15:00:00,2026-06-18 15:00:00,option,false,true,2026-06-18 19:00:00,,130
      - input: ref('int_withdrawal_positions')
        format: csv
        rows: |
          moment,account,contract,is_limit_moment,is_premium_option,fixed_at,quantity,morning_entry_value,entry_value
          2026-06-18 15:00:00,B101001,option,false,true,2026-06-18 19:00:00,-1,-100,-101
    expect:
      format: csv
      rows: |
        account,vm_reserve,unbooked_premium,net_option_value
        A101001,765,-200,240
        B101001,,100,-130

  - name: an_expiry_frees_money_at_once
    description: >
      An account closed with 200000.00 of cash and 400.00 in its registers, and deposits 1000.00 at 15:00. The 14:00
      expiry leaves 23000.00 of margin and puts 765.00 in reserve. The settlement session only turns registers into cash.
    model: int_free_money
    overrides: {macros: {markets: [derivatives]}}
    given:
      - {input: ref('int_overrun_events'), rows: []}
      - {input: ref('int_standing_margin_gaps'), rows: []}
      - input: ref('int_days')
        rows:
          - {trading_day: 2026-06-18, previous_trading_day: 2026-06-17, is_settlement_day: true, settlement_session_at: "2026-06-18 20:00:00"}
      - input: ref('int_limit_moments')
        format: csv
        rows: |
          trading_day,moment,cutoff,is_close
          2026-06-18,2026-06-18 14:00:00,2026-06-18 14:00:00,false
          2026-06-18,2026-06-18 20:00:00,2026-06-18 20:00:00,false
      - input: ref('int_account_closes')
        format: csv
        rows: |
          trading_day,account,amount_end,vm_unpaid,premium_unpaid,charges_unpaid,collateral
          2026-06-17,A101001,200000,400,0,0,0
          2026-06-18,A101001,,,,,0
      - input: ref('int_cash_events')
        rows: [{trading_day: 2026-06-18, account: A101001, event: cash_movement, ledger: cash, amount: 1000, booked_at: "2026-06-18 15:00:00"}]
      - input: ref('int_limit_exposures')
        rows:
          - {moment: "2026-06-18 14:00:00", account: A101001, vm_reserve: 765}
          - {moment: "2026-06-18 20:00:00", account: A101001, vm_reserve: 765}
      - {input: ref('int_closing_results'), rows: []}
      - input: ref('int_account_margins')
        rows:
          - {moment: "2026-06-18 14:00:00", account: A101001, initial_margin: 23000}
          - {moment: "2026-06-18 20:00:00", account: A101001, initial_margin: 23000}
    expect:
      format: csv
      rows: |
        moment,cash,registers,money_amount,money_free
        2026-06-18 14:00:00,200000,400,200400,178165
        2026-06-18 20:00:00,201400,0,201400,179165

  - name: a_withdrawal_is_judged_by_the_money_free_just_before_it
    description: >
      A has 10000.00 and has blocked 9000.00 that morning, so of its 9000.00 only 1000.00 may leave. B's margin was
      released at 14:00; its two withdrawals of one second go by their ids, and 400.00 of registers count as cash.
      C holds a contract whose expiry price has not come.
    model: int_withdrawal_limits
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-09-11, is_cleared: false}]
      - input: ref('int_cash_events')
        format: csv
        rows: |
          trading_day,event,account,reference,booked_at,amount
          2026-09-11,cash_movement,A101001,M1,2026-09-11 12:00:00,-9000
          2026-09-11,cash_movement,B101001,M2,2026-09-11 15:00:00,-5000
          2026-09-11,cash_movement,B101001,M3,2026-09-11 15:00:00,-6000
          2026-09-11,cash_movement,C101001,M4,2026-09-11 15:00:00,-100
      - input: ref('int_free_money')
        format: csv
        rows: |
          moment,account,is_withdrawal,is_before_settlement,money_free,cash,registers
          2026-09-11 12:00:00,A101001,true,true,-8000,1000,0
          2026-09-11 15:00:00,B101001,true,true,2400,-1000,400
          2026-09-11 15:00:00,C101001,true,true,-100,900,0
      - input: ref('int_withdrawal_positions')
        rows: [{moment: "2026-09-11 15:00:00", account: C101001, awaits_price: true}]
      - {input: ref('int_balances'), rows: []}
    expect:
      format: csv
      rows: |
        reference,withdrawn,max_withdrawal
        M1,9000,1000
        M2,5000,10400
        M3,6000,5400

  - name: only_a_shortfall_beyond_what_is_owed_is_a_new_call
    description: >
      K9 is short of 13211.92, deposits 5000.00 and is then short of 9490.00, which calls 1278.08 more. A recovery in
      prices on the third day lowers nothing.
    model: int_calls_outstanding
    overrides:
      macros:
        carried: (select date '2026-06-01' as trading_day, '' as settlement_code, 0 as outstanding limit 0)
    given:
      - input: ref('int_group_balances')
        format: csv
        rows: |
          trading_day,level,session,code,money_free,in_out_netto
          2026-06-10,settlement_code,mtm,K9,-13211.92,0
          2026-06-11,settlement_code,mtm,K9,-9490,5000
          2026-06-15,settlement_code,mtm,K9,300,0
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,trading_day_number,is_cleared,margin_call_days,margin_call_time
          2026-06-10,1,true,1,14:00:00
          2026-06-11,2,true,1,14:00:00
          2026-06-15,3,true,1,14:00:00
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,status,trading_day_number
          2026-06-11,trading,2
          2026-06-12,weekend_session,2
          2026-06-15,trading,3
          2026-06-16,trading,4
    expect:
      format: csv
      rows: |
        trading_day,outstanding,newly_called,deadline
        2026-06-10,13211.92,13211.92,2026-06-11 14:00:00
        2026-06-11,9490,1278.08,2026-06-15 14:00:00
        2026-06-15,9490,0,2026-06-16 14:00:00

  - name: the_risk_ratios_take_all_and_half_of_the_margin
    description: With 902903.04 of money, 321.50 of unbooked gain and 23000.00 of margin. Nine contracts expired at 14:00.
    model: int_account_limits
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
    model: int_margin_calls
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

  - name: a_codes_margin_keeps_the_published_gap_until_the_next_close
    description: Its accounts block 400.00. Last night's published margin was 50.00 above ours, and tonight's is 380.00.
    model: int_settlement_code_limits
    given:
      - input: ref('int_account_limits')
        format: csv
        rows: |
          trading_day,moment,settlement_code,money_amount,rmt_vm,initial_margin
          2026-06-18,2026-06-18 14:00:00,C1,600,20,100
          2026-06-18,2026-06-18 14:00:00,C1,400,0,300
          2026-06-18,2026-06-18 23:50:00,C1,1020,0,400
      - {input: ref('int_days'), rows: [{trading_day: 2026-06-18, npr2_margin_pct: 50, mtm_session_at: "2026-06-18 23:50:00"}]}
      - input: ref('int_code_balances')
        format: sql
        rows: select date '2026-06-18' as trading_day, 'mtm' as session, 'C1' as settlement_code, 380 as initial_margin
      - input: ref('int_standing_margin_gaps')
        rows: [{trading_day: 2026-06-18, level: settlement_code, code: C1, margin_gap: 50}]
    expect:
      rows:
        - {moment: "2026-06-18 14:00:00", initial_margin: 450, npr1: 570, npr2: 795}
        - {moment: "2026-06-18 23:50:00", initial_margin: 380, npr1: 640, npr2: 830}
