unit_tests:
  - name: collateral_counts_after_its_haircut
    description: 1000.10 at a haircut of 25% is 750.075, which rounds up. The next valuation takes over on its day.
    model: int_collateral
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-08}, {trading_day: 2026-06-09}]
      - input: ref('stg_collateral')
        format: csv
        rows: |
          valid_from,account,asset,market_value,haircut_pct
          2026-06-01,A102001,SBER,1000.10,25
          2026-06-09,A102001,SBER,2000,25
    expect:
      rows: [{trading_day: 2026-06-08, value: 750.08}, {trading_day: 2026-06-09, value: 1500}]

  - name: a_padded_code_names_a_firm_unless_it_is_an_account
    model: int_published_margins
    given:
      - input: ref('int_account_days')
        rows: [{trading_day: 2026-06-08, account: A102000}]
      - input: ref('stg_published_margins')
        format: csv
        rows: |
          trading_day,code,initial_margin
          2026-06-08,A101000,700
          2026-06-08,A102000,50
    expect:
      format: csv
      rows: |
        level,code,initial_margin
        brokerage_firm,A101,700
        account,A101000,700
        brokerage_firm,A101000,700
        clearing_firm,A101000,700
        settlement_code,A101000,700
        account,A102000,50
        brokerage_firm,A102000,50
        clearing_firm,A102000,50
        settlement_code,A102000,50

  - name: registers_count_at_once_and_move_cash_the_next_evening
    description: >
      The gold example: 136.00 of margin and 14.50 of fees leave cash at 20000.00 that night, and at 20121.50 after
      the next session. That session still shows the margin of the night before. An open day has no night yet.
    model: int_balances
    given:
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,previous_trading_day,day_role,is_past_settlement
          2026-03-24,2026-03-23,cleared,true
          2026-03-25,2026-03-24,cleared,true
          2026-03-26,2026-03-25,open,true
      - input: ref('int_account_closes')
        format: csv
        rows: |
          trading_day,account,amount_beg,amount_end,moved,moved_before_session,vm_accrued,vm_unpaid,charges_accrued,charges_unpaid,premium_accrued,premium_unpaid,initial_margin,net_option_value,collateral
          2026-03-24,A101001,20000,20000,0,0,136,136,-14.50,-14.50,0,0,12000,0,0
          2026-03-25,A101001,20000,20221.50,100,0,-50,-50,0,0,0,0,0,0,900
          2026-03-26,A101001,20221.50,20171.50,0,0,0,0,0,0,0,0,0,0,900
    expect:
      format: csv
      rows: |
        trading_day,session,amount_end,money_amount,money_free,max_withdrawal
        2026-03-24,settlement,20000,20000,20000,20000
        2026-03-24,mtm,20000,20121.50,8121.50,8121.50
        2026-03-25,settlement,20121.50,20121.50,8121.50,8121.50
        2026-03-25,mtm,20221.50,21071.50,21071.50,20221.50
        2026-03-26,settlement,20171.50,21071.50,21071.50,20171.50

  - name: the_night_before_shows_what_the_next_session_pays
    description: >
      A unified-pool account owes 1035.92 of margin and is owed 170.00 of premium; its code owes 150000.00 on the stock
      market. An adjustment delivered ahead counts, and one already paid does not.
    model: int_derivatives_payments_due
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-08, day_role: cleared, is_past_settlement: true}]
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,settlement_day,next_settlement_day
          2026-06-08,2026-06-08,2026-06-09
          2026-06-09,2026-06-09,2026-06-10
      - input: ref('int_account_closes')
        rows: [{trading_day: 2026-06-08, account: "0701001", vm_unpaid: -1035.92, premium_unpaid: 170, charges_unpaid: 0}]
      - input: ref('stg_accounts')
        rows: [{account: "0701001", settlement_code: 07UP, pool: unified, valid_from: 2026-01-01}]
      - input: ref('stg_adjustments')
        format: csv
        rows: |
          trading_day,account,amount,register
          2026-06-08,A101001,5,vm
          2026-06-09,A101001,12,charges
      - input: ref('stg_pool_obligations')
        rows: [{settle_day: 2026-06-09, settlement_code: 07UP, amount: -150000}]
      - input: ref('int_timetable')
        rows: [{pool_handover: "07:00:00", valid_from: 2026-01-01}]
    expect:
      format: csv
      rows: |
        settle_day,settlement_code,account,amount,handover_amount,handover_at
        2026-06-09,07UP,0701001,-865.92,-1035.92,2026-06-09 07:00:00
        2026-06-09,07UP,,-150000,0,
        2026-06-09,A1,A101001,12,0,

  - name: the_night_fills_three_registers
    description: The gold example. Price margin of 201.00 less 65.00 of funding is 136.00, and the fee is 14.50.
    model: int_mtm_registers
    overrides: {macros: {markets: [derivatives]}}
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-03-24, next_settlement_day: 2026-03-25}]
      - input: ref('int_trading_results')
        rows: []
      - input: ref('int_event_legs')
        format: csv
        rows: |
          trading_day,account,ledger,amount
          2026-03-24,A101001,vm,201
          2026-03-24,A101001,vm,-65
          2026-03-24,A101001,charges,-14.50
          2026-03-24,A101001,cash,1000
          2026-03-24,CLEARING_HOUSE,charges,14.50
    expect:
      rows: [{account: A101001, settle_day: 2026-03-25, vm_mtm: 136, premium_mtm: 0, charges_mtm: -14.50}]

  - name: the_session_pays_registers_and_adjustments
    description: The gold example's registers are paid next day with an adjustment of 4.00. A session still ahead pays nothing.
    model: int_settlement_transfers
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-03-25, is_past_settlement: true}, {trading_day: 2026-03-26, is_past_settlement: false}]
      - input: ref('int_opening_balances')
        rows: []
      - input: ref('int_mtm_registers')
        format: csv
        rows: |
          settle_day,account,vm_mtm,premium_mtm,charges_mtm
          2026-03-25,A101001,136,0,-14.50
          2026-03-26,A101001,-50,0,0
      - input: ref('int_cash_events')
        rows: [{trading_day: 2026-03-25, account: A101001, event: vm_adjustment, amount: 4, is_booked: true}]
    expect:
      format: csv
      rows: |
        settle_day,kind,amount,adjustments
        2026-03-25,vm,140,4
        2026-03-25,charges,-14.50,0

  - name: the_unified_pool_pays_one_net_amount
    description: 1035.92 of margin owed, 170.00 of premium due and 150000.00 owed on the stock market make 150865.92.
    model: int_payment_instructions
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-09, pool_handover_at: "2026-06-09 07:00:00"}]
      - input: ref('int_account_days')
        rows: [{trading_day: 2026-06-09, account: "0701001", settlement_code: 07UP, pool: unified}]
      - input: ref('int_settlement_transfers')
        rows:
          - {settle_day: 2026-06-09, account: "0701001", kind: vm, amount: -1035.92}
          - {settle_day: 2026-06-09, account: "0701001", kind: premium, amount: 170}
      - input: ref('int_pool_obligations')
        rows: [{settle_day: 2026-06-09, settlement_code: 07UP, amount: -150000}]
    expect:
      rows: [{settlement_code: 07UP, vm: -1035.92, amount: -150865.92, handed_over_at: "2026-06-09 07:00:00"}]

  - name: a_fee_is_accrued_at_night_and_paid_in_the_next_settlement_session
    model: int_fee_registers
    overrides:
      macros:
        carried: >
          (select date '2026-03-23' as trading_day, 'mtm' as session, 'A101001' as account, 7 as futures_fee_mtm,
          0 as options_fee_mtm, 4 as exchange_fee_mtm, 3 as clearing_fee_mtm)
    given:
      - input: ref('int_mtm_registers')
        rows: [{trading_day: 2026-03-24, account: A101001, futures_fee: 2, options_fee: 0, exchange_fee: 1, clearing_fee: 1}]
      - input: ref('int_days')
        rows:
          - {trading_day: 2026-03-23, next_settlement_day: 2026-03-24}
          - {trading_day: 2026-03-24, next_settlement_day: 2026-03-25, is_past_settlement: true, is_cleared: true}
      - {input: ref('int_account_days'), rows: [{trading_day: 2026-03-24, account: A101001}]}
    expect:
      rows: [{session: settlement, futures_fee: 7, futures_fee_mtm: 0}, {session: mtm, futures_fee: 7, futures_fee_mtm: 2}]
