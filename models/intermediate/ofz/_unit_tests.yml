unit_tests:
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

  - name: buyers_take_the_issues_that_stand_beside_their_lots
    description: A seller names 2 lots of A and 3 of B. The first buyer's 4 lots get 2 of each, and the second's 1 gets B.
    model: int_ofz_lots
    given:
      - input: ref('int_ofz_named_lots')
        format: csv
        rows: |
          contract,account,side,issue,lots
          OFZ2,S1,sell,A,2
          OFZ2,S1,sell,B,3
      - input: ref('int_ofz_futures_obligations')
        rows: [{contract: OFZ2, account: B1, side: buy, lots: 4}, {contract: OFZ2, account: B2, side: buy, lots: 1}]
      - input: ref('int_ofz_deliveries')
        rows: [{contract: OFZ2, book: market}]
      - {input: ref('int_ofz_opening_lots'), rows: []}
    expect:
      format: csv
      rows: |
        account,issue,lots
        S1,A,2
        S1,B,3
        B1,A,2
        B1,B,2
        B2,B,1

  - name: odd_lots_go_to_the_earlier_windows
    description: Five lots are spread as 2, 2 and 1. If 3 are of A and 2 of B, the second window has one of each.
    model: int_ofz_schedule
    given:
      - input: ref('int_ofz_lot_days')
        format: csv
        rows: |
          contract,stage,account,issue,undelivered_lots,is_reported
          OFZ2,0,S1,A,3,true
          OFZ2,0,S1,B,2,true
      - input: ref('int_ofz_order_windows')
        format: csv
        rows: |
          contract,stage,order_window,windows_in_day
          OFZ2,1,1,3
          OFZ2,1,2,3
          OFZ2,1,3,3
    expect:
      format: csv
      rows: |
        order_window,issue,lots
        1,A,2
        2,A,1
        2,B,1
        3,B,1
