unit_tests:
  - name: kase_positions_of_the_worked_friday
    description: 1,000,000 in the morning, 1,500,000 due, an order of 100,000 and a deposit of 250,000.
    model: int_kase_positions
    given:
      - input: ref('int_kase_position_changes')
        format: csv
        rows: |
          trading_day,changed_at,account,asset,event,figure,amount,due_day
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,morning_balance,current,1000000,2026-06-12
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,y_trade,due,-1500000,2026-06-12
          2026-06-12,2026-06-12 12:00:00,OWN,KZT,order,held,100000,2026-06-12
          2026-06-12,2026-06-12 15:45:00,OWN,KZT,deposit,current,250000,2026-06-12
      - input: ref('int_kase_known_prices')
        rows: []
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
      - input: ref('stg_kase_accounts')
        format: csv
        rows: |
          account,kind
          OWN,S+
    expect:
      format: csv
      rows: |
        valid_from,incoming_position,current_position,planned_position,settlement_position
        2026-06-12 00:00:00,1000000,1000000,1000000,-500000
        2026-06-12 12:00:00,1000000,1000000,900000,-600000
        2026-06-12 15:45:00,1000000,1250000,1150000,-350000

  - name: kase_each_rung_adds_its_net_and_takes_its_orders
    description: Planned is 98,000; 10,000 is due today, and on Monday 20,000 comes in against orders of 3,000.
    model: int_kase_ladder
    given:
      - input: ref('int_kase_position_changes')
        format: csv
        rows: |
          trading_day,changed_at,account,asset,figure,amount,due_day
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,due,-10000,2026-06-12
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,later,20000,2026-06-15
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,ordered,3000,2026-06-15
      - input: ref('int_kase_positions')
        format: csv
        rows: |
          trading_day,account,account_kind,asset,valid_from,planned_position
          2026-06-12,OWN,S+,KZT,2026-06-12 00:00:00,98000
      - input: ref('int_kase_timetable')
        format: csv
        rows: |
          trading_day,day_number
          2026-06-12,5
          2026-06-15,6
    expect:
      format: csv
      rows: |
        days_ahead,planned_position
        0,88000
        1,105000

  - name: kase_a_published_single_limit_wins_from_its_moment
    description: Money of -90,000 and securities that count 99,000 give 9,000, until 8,000 is published.
    model: int_kase_single_limits
    given:
      - input: ref('int_kase_positions')
        format: csv
        rows: |
          trading_day,account,asset,valid_from,limit_value
          2026-06-12,OWN,KZT,2026-06-12 00:00:00,-90000
          2026-06-12,OWN,GOLD,2026-06-12 00:00:00,99000
      - input: ref('int_kase_withdrawals')
        rows: []
      - input: ref('stg_kase_published_limits')
        format: csv
        rows: |
          published_at,account,single_limit
          2026-06-12 11:00:00,OWN,8000
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
    expect:
      format: csv
      rows: |
        valid_from,single_limit,limit_source
        2026-06-12 00:00:00,9000,computed
        2026-06-12 11:00:00,8000,published

  - name: kase_the_single_limit_caps_what_may_be_withdrawn
    description: A limit of 9,000 lets out 9,000 tenge, or 10 securities that count 900 each.
    model: int_kase_withdrawal_limits
    given:
      - input: ref('int_kase_positions')
        format: csv
        rows: |
          trading_day,account,asset,valid_to,available,all_dates_position,limit_value,price,risk_rate_pct
          2026-06-12,OWN,KZT,2026-06-13 00:00:00,10000,-90000,-90000,1,0
          2026-06-12,OWN,GOLD,2026-06-13 00:00:00,50,110,99000,1000,10
      - input: ref('int_kase_single_limits')
        format: csv
        rows: |
          account,valid_to,single_limit
          OWN,2026-06-13 00:00:00,9000
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
    expect:
      format: csv
      rows: |
        asset,withdrawable
        KZT,9000
        GOLD,10
