unit_tests:
  - name: only_a_valid_order_covers_lots
    description: An order of 2 lots with 1 filled covers the other. A mistyped price or an early cancellation covers none.
    model: int_ofz_order_verdicts
    given:
      - input: ref('int_ofz_orders')
        format: csv
        rows: |
          order_id,order_window,due_lots,bonds,bonds_per_lot,price_pct,delivery_price_pct,unclaimed_bonds,cancelled_at,closes_at
          1,3,5,20,10,87.4384,87.4384,10,,2026-06-11 15:59:59
          2,3,5,10,10,87.4834,87.4384,10,,2026-06-11 15:59:59
          3,3,5,10,10,87.4384,87.4384,10,2026-06-11 15:30:00,2026-06-11 15:59:59
    expect:
      format: csv
      rows: |
        order_id,filled_bonds,reason,covered_lots
        1,10,,1
        2,0,wrong_price,0
        3,0,withdrawn,0

  - name: one_late_order_leaves_two_gaps
    description: One lot is due in each window. An order for all three at 15:59:58, with one filled, meets only the third.
    model: int_ofz_window_states
    given:
      - input: ref('int_ofz_schedule')
        format: csv
        rows: |
          delivery_day,contract,account,issue,order_window,lots,issue_lots
          2026-06-11,OFZ2,S1,A,1,1,3
          2026-06-11,OFZ2,S1,A,2,1,3
          2026-06-11,OFZ2,S1,A,3,1,3
      - input: ref('int_ofz_window')
        rows: [{known_before: "2026-06-12 00:00:00"}]
      - input: ref('int_ofz_trade_sides')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, account: S1, issue: A, order_window: 3, lots: 1}]
      - input: ref('int_ofz_order_verdicts')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, account: S1, issue: A, order_window: 3, covered_lots: 2}]
    expect:
      format: csv
      rows: |
        order_window,gap_lots,undelivered_lots
        1,1,3
        2,1,3
        3,0,2

  - name: fault_is_the_gaps_up_to_the_undelivered_lots
    description: Two gaps of one lot put an account at fault for 2 of 3 undelivered lots, or for 1 if only 1 is left.
    model: int_ofz_performance
    given:
      - input: ref('int_ofz_window_states')
        format: csv
        rows: |
          trading_day,contract,account,issue,gap_lots
          2026-06-11,OFZ2,S1,A,1
          2026-06-11,OFZ2,S1,A,1
          2026-06-11,OFZ2,S2,A,1
          2026-06-11,OFZ2,S2,A,1
      - input: ref('int_ofz_lot_days')
        format: csv
        rows: |
          trading_day,contract,account,issue,undelivered_lots,takes_delivery,has_closed
          2026-06-11,OFZ2,S1,A,3,true,true
          2026-06-11,OFZ2,S2,A,1,true,true
    expect:
      rows: [{account: S1, at_fault_lots: 2, covered_lots: 1}, {account: S2, at_fault_lots: 1, covered_lots: 0}]

  - name: a_fine_is_the_base_margin_less_the_penalty
    description: On a base margin of 250.00, 3 lots cost 3 x 15.00 on T+1, and 2 of them 2 x (250.00 - 15.00) on T+2.
    model: int_ofz_penalties
    given:
      - input: ref('int_ofz_faults')
        format: csv
        rows: |
          stage,contract,issue,seller,buyer,seller_fault_lots,buyer_fault_lots,both_fault_lots
          1,OFZ2,A,S1,B1,3,0,0
          2,OFZ2,A,S1,B1,2,0,0
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, base_margin: 250, penalty_pct: 6, fine_pct: 100}]
      - {input: ref('int_ofz_opening_lots'), rows: []}
    expect:
      format: csv
      rows: |
        kind,payer,receiver,amount
        penalty,S1,B1,45
        fine,S1,B1,470

  - name: a_step_that_is_late_or_incomplete_misses_its_deadline
    model: int_ofz_deadlines
    given:
      - input: ref('int_ofz_account_deadlines')
        format: csv
        rows: |
          account,deadline,due_at,done_at,due_lots,done_lots
          A101001,order,2026-06-08 15:00:00,2026-06-08 15:00:00,5,5
          A101002,order,2026-06-08 15:00:00,2026-06-08 14:00:00,5,4
      - input: ref('int_ofz_stages')
        rows: [{trading_day: 2026-06-05, contract: OFZ2, stage: 0, has_begun: true, takes_delivery: true, is_whole: true}]
      - {input: ref('int_ofz_deliveries'), rows: [{contract: OFZ2, prices_at: "2026-06-05 20:00:00"}]}
      - {input: ref('int_ofz_performance'), rows: []}
      - {input: ref('stg_ofz_publications'), rows: [{trading_day: 2026-06-05, event: prices, published_at: "2026-06-05 20:01:00"}]}
    expect:
      rows: [{party: A101001, status: met}, {party: A101002, status: missed}, {party: CLEARING_HOUSE, status: missed}]
