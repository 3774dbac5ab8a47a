unit_tests:
  - name: a_delivery_price_rounds_half_away_from_zero
    description: 10125 x 0.9778 / 100 is 99.00225.
    model: int_ofz_delivery_prices
    given:
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, settlement_price: 10125, bonds_per_lot: 10, face_value: 1000}]
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: A, factor: 0.9778}]
    expect:
      rows: [{issue: A, price_pct: 99.0023}]

  - name: the_published_factor_of_26227_is_reproduced
    description: At 9.3% on 7 June 2022, with five coupons of 36.90 left, it is 0.9680.
    model: int_ofz_factor_checks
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
