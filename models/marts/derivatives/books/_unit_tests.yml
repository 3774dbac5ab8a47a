unit_tests:
  - name: the_night_fills_three_registers
    description: The gold example. Price margin of 201.00 less 65.00 of funding is 136.00, and the fee is 14.50.
    model: mtm_registers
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
    model: settlement_transfers
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-03-25, is_past_settlement: true}, {trading_day: 2026-03-26, is_past_settlement: false}]
      - input: ref('int_opening_balances')
        rows: []
      - input: ref('mtm_registers')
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
    model: payment_instructions
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-09, pool_handover_at: "2026-06-09 07:00:00"}]
      - input: ref('int_account_days')
        rows: [{trading_day: 2026-06-09, account: "0701001", settlement_code: 07UP, pool: unified}]
      - input: ref('settlement_transfers')
        rows:
          - {settle_day: 2026-06-09, account: "0701001", kind: vm, amount: -1035.92}
          - {settle_day: 2026-06-09, account: "0701001", kind: premium, amount: 170}
      - input: ref('int_pool_obligations')
        rows: [{settle_day: 2026-06-09, settlement_code: 07UP, amount: -150000}]
    expect:
      rows: [{settlement_code: 07UP, vm: -1035.92, amount: -150865.92, handed_over_at: "2026-06-09 07:00:00"}]
