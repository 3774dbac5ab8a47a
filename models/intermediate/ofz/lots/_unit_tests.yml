unit_tests:
  - name: notices_count_up_to_the_position
    description: Of a position of 5 lots, a first notice names 3, and a second gets the 2 left. One after 19:50 is void.
    model: int_ofz_notice_verdicts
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
      - input: ref('int_ofz_futures_obligations')
        rows: [{contract: OFZ2, account: S1, side: sell, lots: 5}]
    expect:
      format: csv
      rows: |
        notice_id,accepted_lots,reason
        1,3,
        2,2,beyond_position
        3,0,late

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

  - name: each_pair_is_spread_by_itself_unless_the_schedule_is_given
    description: >
      S1 owes B1 five lots, spread as 2, 2 and 1, and B2 one, which is due in the first window. The clearing house has
      told S2 to order its three in the last.
    model: int_ofz_schedule
    given:
      - input: ref('int_ofz_pairs')
        format: csv
        rows: |
          contract,stage,is_reported,issue,seller,buyer,lots
          OFZ2,0,true,A,S1,B1,5
          OFZ2,0,true,A,S1,B2,1
          OFZ2,0,true,A,S2,MARKET,3
      - input: ref('int_ofz_order_windows')
        format: csv
        rows: |
          contract,stage,trading_day,order_window,windows_in_day
          OFZ2,1,2026-06-11,1,3
          OFZ2,1,2026-06-11,2,3
          OFZ2,1,2026-06-11,3,3
      - input: ref('int_ofz_given_schedule')
        rows: [{contract: OFZ2, delivery_day: 2026-06-11, account: S2, issue: A, order_window: 3, lots: 3}]
    expect:
      format: csv
      rows: |
        account,order_window,lots
        S1,1,3
        S1,2,2
        S1,3,1
        B1,1,2
        B1,2,2
        B1,3,1
        B2,1,1
        S2,3,3
