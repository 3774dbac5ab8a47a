unit_tests:
  - name: an_invoice_adds_accrued_interest_to_the_price
    description: 10 x 990.023 + 10 x 28.18 is 10182.03.
    model: int_ofz_invoices
    given:
      - input: ref('int_ofz_trade_sides')
        rows: [{trading_day: 2022-06-07, contract: OFZ2, issue: A, side: buy, bonds: 10}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, face_value: 1000}]
      - input: ref('int_ofz_delivery_prices')
        rows: [{contract: OFZ2, issue: A, price_pct: 99.0023}]
      - input: ref('int_ofz_coupons')
        rows: [{contract: OFZ2, issue: A, purpose: delivery, valued_on: 2022-06-07, accrued_interest: 28.18}]
    expect:
      rows: [{clean_amount: -9900.23, interest_amount: -281.80, amount: -10182.03}]

  - name: margin_stays_blocked_for_undelivered_lots
    description: Of 5 lots at 250.00, 2 are delivered on T+1, so 750.00 stays blocked.
    model: int_ofz_margins
    given:
      - input: ref('int_ofz_performance')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, due_lots: 5, delivered_lots: 2, open_lots: 3}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, base_margin: 250}]
      - input: ref('int_ofz_stages')
        rows: [{trading_day: 2026-06-11, contract: OFZ2, is_whole: true}]
    expect:
      rows: [{blocked_beg: 1250, released_on_delivery: 500, blocked_end: 750}]

  - name: margin_of_delivered_lots_is_free_from_19_00
    description: Two lots at 250.00 are delivered at 11:20, and one at 19:30.
    model: int_ofz_released_margin
    given:
      - input: ref('int_ofz_trade_sides')
        rows:
          - {contract: OFZ2, stage: 1, lots: 2, traded_at: "2026-06-11 11:20:00"}
          - {contract: OFZ2, stage: 1, lots: 1, traded_at: "2026-06-11 19:30:00"}
      - input: ref('int_ofz_stages')
        rows: [{contract: OFZ2, stage: 1, penalties_at: "2026-06-11 19:00:00"}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, base_margin: 250}]
    expect:
      rows: [{released_at: "2026-06-11 19:00:00", amount: 500}, {released_at: "2026-06-11 19:30:00", amount: 250}]
