unit_tests:
  - name: kase_what_is_short_is_carried_up_to_what_is_owed
    description: OWN is 350,000 short of the 1,500,000 that it owes. BLOCKED is short by a block alone.
    model: int_kase_decisions
    given:
      - input: ref('int_kase_steps')
        format: csv
        rows: |
          account,step,last_instruction_step,trading_day,session,requested,decided_at,next_day,days_in_year
          OWN,1,0,2026-06-12,first,0,2026-06-12 16:00:00,2026-06-15,365
          BLOCKED,1,0,2026-06-12,first,0,2026-06-12 16:00:00,2026-06-15,365
      - input: ref('int_kase_step_positions')
        format: csv
        rows: |
          account,step,asset,current_position,net_due,settlement,days_price,rate_pct
          OWN,1,KZT,1250000,-1500000,-350000,1,25
          BLOCKED,1,KZT,1000,0,-4000,1,25
    expect:
      format: csv
      rows: |
        account,step,event,amount,due_day
        OWN,0,,0,
        BLOCKED,0,,0,
        OWN,1,,0,
        OWN,1,carry_over_opening,350000,2026-06-12
        OWN,1,carry_over_closing,-350000,2026-06-15
        OWN,1,carry_over_interest,-719.18,2026-06-15

  - name: kase_a_withdrawal_may_use_up_the_single_limit_and_no_more
    description: Each account has 10,000 to hand, and a Single Limit of 9,000.
    model: int_kase_decisions
    given:
      - input: ref('int_kase_steps')
        format: csv
        rows: |
          account,step,last_instruction_step,instruction_id,requested_asset,requested,is_in_hours
          A,1,0,W1,KZT,9000,true
          B,1,0,W2,KZT,9000.01,true
      - input: ref('int_kase_step_positions')
        format: csv
        rows: |
          account,step,asset,planned_less_block,all_dates,price,risk_rate_pct
          A,1,KZT,10000,9000,1,0
          B,1,KZT,10000,9000,1,0
    expect:
      format: csv
      rows: |
        account,step,reason,amount
        A,0,,0
        B,0,,0
        A,1,,0
        B,1,,0
        A,1,within_limits,-9000
        B,1,over_single_limit,0

  - name: kase_a_late_deposit_cures_nothing
    description: 600,000 short at 15:30; 250,000 comes at 15:45, and 50,000 at 16:00 is too late.
    model: int_kase_shortfalls
    given:
      - input: ref('int_kase_position_changes')
        format: csv
        rows: |
          trading_day,changed_at,account,asset,event,figure,amount,due_day
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,morning_balance,current,1000000,2026-06-12
          2026-06-12,2026-06-12 00:00:00,OWN,KZT,y_trade,due,-1500000,2026-06-12
          2026-06-12,2026-06-12 12:00:00,OWN,KZT,order,held,100000,2026-06-12
          2026-06-12,2026-06-12 15:45:00,OWN,KZT,deposit,current,250000,2026-06-12
          2026-06-12,2026-06-12 16:00:00,OWN,KZT,deposit,current,50000,2026-06-12
      - input: ref('int_kase_sessions')
        format: csv
        rows: |
          trading_day,session,starts_at,cut_off_at,state
          2026-06-12,first,2026-06-12 15:30:00,2026-06-12 16:00:00,cut_off
      - input: ref('stg_kase_accounts')
        format: csv
        rows: |
          account,kind
          OWN,S+
    expect:
      format: csv
      rows: |
        short_at_start,deposits,short_at_cut_off,owed,carried,outcome
        600000,250000,350000,1500000,350000,carried

  - name: kase_a_weekend_carry_over_pays_three_days_of_interest
    description: 350,000 at 25% from Friday to Monday repays 350,719.18. It is the fourth day in a row of three allowed.
    model: int_kase_carry_overs
    overrides:
      macros:
        carried: "(select 'OWN' as account, 'KZT' as asset, date '2026-06-12' as closing_day, 3 as days_running)"
    given:
      - input: ref('int_kase_decisions')
        format: csv
        rows: |
          account,step,event,asset,amount
          OWN,1,carry_over_opening,KZT,350000
      - input: ref('int_kase_steps')
        format: csv
        rows: |
          account,step,trading_day,session,next_day,days_in_year,max_carry_days
          OWN,1,2026-06-12,first,2026-06-15,365,3
      - input: ref('int_kase_step_positions')
        format: csv
        rows: |
          account,step,asset,days_price,rate_pct
          OWN,1,KZT,1,25
      - input: ref('int_kase_run_days')
        format: csv
        rows: |
          trading_day,day_number,opens_at,closes_at,reached_at,is_whole
          2026-06-12,5,2026-06-12 00:00:00,2026-06-13 00:00:00,2026-06-13 00:00:00,true
    expect:
      format: csv
      rows: |
        calendar_days,interest,repayment,days_running,is_default
        3,719.18,350719.18,4,true
