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

  - name: interest_accrues_from_the_last_coupon
    description: OFZ 26227 at 7.4% pays 36.90 a coupon. On 7 June 2022, 139 days after one, 28.18 has accrued.
    model: int_ofz_coupons
    given:
      - {input: ref('stg_ofz_yields'), rows: []}
      - {input: ref('int_contract_codes'), rows: []}
      - input: ref('int_ofz_stages')
        rows: [{contract: OFZ2, trading_day: 2022-06-07, takes_delivery: true}]
      - input: ref('int_ofz_baskets')
        rows: [{contract: OFZ2, face_value: 1000, days_in_year: 365}]
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: "26227"}]
      - input: ref('stg_ofz_bonds')
        rows: [{issue: "26227", maturity_date: 2024-07-17, coupon_pct: 7.4, coupon_days: 182}]
    expect:
      rows: [{coupon: 36.90, accrued_days: 139, accrued_interest: 28.18}]
