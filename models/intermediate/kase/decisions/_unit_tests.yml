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
