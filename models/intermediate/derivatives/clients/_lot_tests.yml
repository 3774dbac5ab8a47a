unit_tests:
  - name: trades_queue_by_time_then_id_and_a_trade_with_oneself_buys_first
    description: >
      Trades 9 and 10 and an exercise share a second; 10 is the account's trade with itself. The 8 contracts sold cannot
      reach beyond the first of the two lots held.
    model: int_lot_trades
    given:
      - input: ref('int_carried_lots')
        format: csv
        rows: |
          account,contract,opened_at,opened_by,opening_reference,quantity,is_idle
          A,FUT,2026-06-01 12:00:00,trade,77,8,false
          A,FUT,2026-06-01 13:00:00,trade,78,8,true
      - {input: ref('int_lot_queues'), rows: []}
      - input: ref('int_lot_sides')
        format: csv
        rows: |
          account,contract,traded_at,reason,reference,quantity
          A,FUT,2026-06-02 14:00:00,opened_by_exercise,1,-3
          A,FUT,2026-06-02 14:00:00,trade,10,-5
          A,FUT,2026-06-02 14:00:00,trade,10,5
          A,FUT,2026-06-02 14:00:00,trade,9,2
      - {input: ref('stg_opening_positions'), rows: []}
      - {input: ref('int_contract_codes'), rows: []}
      - {input: ref('int_opening_positions'), rows: []}
      - {input: ref('int_start'), rows: []}
      - {input: ref('int_days'), rows: []}
      - {input: ref('int_contract_days'), rows: []}
      - {input: ref('stg_clients'), rows: []}
    expect:
      format: csv
      rows: |
        place,reference,quantity,last_unit
        1,77,8,8
        2,9,2,10
        3,10,5,15
        4,10,-5,5
        5,1,-3,8

  - name: the_oldest_contracts_close_first
    description: >
      A buys 3 at 100 on Monday, which settles at 102. On Tuesday it buys 2 at 104 and sells 4 at 105, and it settles at
      103. Three contracts realise 5 each and one realises 1. B's 3 short contracts brought in 100.00, and it buys 1.
    model: int_lot_matches
    given:
      - input: ref('int_lot_trades')
        format: csv
        rows: |
          account,contract,place,quantity,last_unit,price,base,opened_quantity,brought_in
          A,FUT,1,3,3,100,2,3,0
          A,FUT,2,2,5,104,-2,2,0
          A,FUT,3,-4,4,105,3,4,0
          B,FUT,1,-3,3,102,0,3,100
          B,FUT,2,1,1,102,0,1,0
    expect:
      format: csv
      rows: |
        account,quantity,opening_price,closing_price,result
        A,3,100,105,15
        A,1,104,105,1
        A,1,104,,
        B,-1,102,102,33.33
        B,-2,102,,

  - name: the_average_price_is_that_of_the_open_lots
    description: The lot at 105 is idle. Each short contract has gained 1.00 by being carried.
    model: int_position_results
    given:
      - input: ref('int_daily_lots')
        format: csv
        rows: |
          trading_day,account,contract,quantity,price,base,opened_quantity,brought_in
          2026-06-02,A,FUT,-1,104,0,1,0
      - input: ref('int_carried_lots')
        rows: [{account: A, contract: FUT, quantity: -2, price: 105, base: 1, opened_quantity: 2, brought_in: 0, is_idle: true}]
      - input: ref('int_lot_days')
        rows: [{trading_day: 2026-06-02, contract: FUT, carried_so_far: -1}]
      - input: ref('int_lot_matches')
        format: csv
        rows: |
          closed_on,account,contract,result
          2026-06-02,A,FUT,15
          2026-06-02,B,FUT,-3
    expect:
      format: csv
      rows: |
        account,average_price,open_result,realised_result
        A,104.66667,5,15
        B,,0,-3
