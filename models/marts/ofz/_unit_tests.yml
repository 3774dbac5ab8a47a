unit_tests:
  - name: a_delivery_price_rounds_half_away_from_zero
    description: 10125 x 0.9778 / 100 is 99.00225.
    model: delivery_prices
    given:
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, settlement_price: 10125, bonds_per_lot: 10, face_value: 1000}]
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: A, factor: 0.9778}]
    expect:
      rows: [{issue: A, price_pct: 99.0023}]

  - name: the_published_factor_of_26227_is_reproduced
    description: At 9.3% on 7 June 2022, with five coupons of 36.90 left, it is 0.9680.
    model: ofz_factor_checks
    given:
      - input: ref('int_ofz_coupons')
        format: csv
        rows: |
          contract,issue,purpose,yield_pct,coupon,coupon_days,coupons_left,days_to_maturity,accrued_interest
          OFZ2,26227,factor_check,9.3,36.90,182,5,771,28.18
      - input: ref('int_ofz_baskets')
        rows: [{contract: OFZ2, face_value: 1000, days_in_year: 365, factor_tolerance: 0.0001}]
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: "26227", factor: 0.9680}]
    expect:
      rows: [{computed_factor: 0.9680, status: agrees}]

  - name: an_invoice_adds_accrued_interest_to_the_price
    description: 10 x 990.023 + 10 x 28.18 is 10182.03.
    model: ofz_invoices
    given:
      - input: ref('int_ofz_trade_sides')
        rows: [{trading_day: 2022-06-07, contract: OFZ2, issue: A, side: buy, bonds: 10}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, face_value: 1000}]
      - input: ref('delivery_prices')
        rows: [{contract: OFZ2, issue: A, price_pct: 99.0023}]
      - input: ref('int_ofz_coupons')
        rows: [{contract: OFZ2, issue: A, purpose: delivery, valued_on: 2022-06-07, accrued_interest: 28.18}]
    expect:
      rows: [{clean_amount: -9900.23, interest_amount: -281.80, amount: -10182.03}]

  - name: notices_count_up_to_the_position
    description: Of a position of 5 lots, a first notice names 3, and a second gets the 2 left. One after 19:50 is void.
    model: ofz_notice_verdicts
    given:
      - input: ref('stg_ofz_notices')
        format: csv
        rows: |
          notice_id,sent_at,contract,account,issue,bonds
          1,2026-06-10 19:10:00,OFZ2,S1,A,30
          2,2026-06-10 19:50:00,OFZ2,S1,A,30
          3,2026-06-10 19:50:01,OFZ2,S1,A,10
      - input: ref('int_contract_codes')
        rows: [{code: OFZ2, contract: OFZ2}]
      - input: ref('int_ofz_deliveries')
        format: csv
        rows: |
          contract,bonds_per_lot,is_brought_in,notice_due_at,known_before
          OFZ2,10,false,2026-06-10 19:50:00,2026-06-11 00:00:00
      - {input: ref('int_calendar'), rows: []}
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: A}]
      - input: ref('ofz_futures_obligations')
        rows: [{contract: OFZ2, account: S1, side: sell, lots: 5}]
    expect:
      format: csv
      rows: |
        notice_id,accepted_lots,reason
        1,3,
        2,2,beyond_position
        3,0,late

  - name: only_a_valid_order_covers_lots
    description: An order of 2 lots with 1 filled covers the other. A mistyped price or an early cancellation covers none.
    model: ofz_order_verdicts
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
    model: ofz_window_states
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
      - input: ref('ofz_order_verdicts')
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
    model: ofz_performance
    given:
      - input: ref('ofz_window_states')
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
    model: ofz_penalties
    given:
      - input: ref('int_ofz_pairs')
        format: csv
        rows: |
          stage,contract,issue,seller,buyer,seller_fault_lots,buyer_fault_lots,both_fault_lots
          1,OFZ2,A,S1,B1,3,0,0
          2,OFZ2,A,S1,B1,2,0,0
      - input: ref('int_ofz_stages')
        rows: [{contract: OFZ2, stage: 1, takes_delivery: true}, {contract: OFZ2, stage: 2, takes_delivery: true}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, base_margin: 250, penalty_pct: 6, fine_pct: 100}]
      - {input: ref('int_ofz_opening_lots'), rows: []}
    expect:
      format: csv
      rows: |
        kind,payer,receiver,amount
        penalty,S1,B1,45
        fine,S1,B1,470

  - name: margin_stays_blocked_for_undelivered_lots
    description: Of 5 lots at 250.00, 2 are delivered on T+1, so 750.00 stays blocked.
    model: ofz_margins
    given:
      - input: ref('ofz_performance')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, due_lots: 5, delivered_lots: 2, open_lots: 3}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, base_margin: 250}]
      - input: ref('int_ofz_stages')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, is_whole: true}]
    expect:
      rows: [{blocked_beg: 1250, released_on_delivery: 500, blocked_end: 750}]
