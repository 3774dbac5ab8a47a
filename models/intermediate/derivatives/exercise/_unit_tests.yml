unit_tests:
  - name: exercise_is_assigned_pro_rata_on_what_earlier_rounds_left
    description: >
      CALL: five over 3, 3 and 4 leave one over, which goes to the first account of the tie; next day the order is
      capped at the five left. At the money a call rounds up and a put down, and a decline caps the exercise.
    model: int_exercise_rounds
    given:
      - input: ref('int_round_holdings')
        format: csv
        rows: |
          round_number,contract,account,market_position,ordered,declined,is_exit,is_member_book,expiry_halves,rounds_up
          1,CALL,A,10,5,0,false,false,,1
          1,CALL,B,-3,0,0,false,false,,1
          1,CALL,C,-3,0,0,false,false,,1
          1,CALL,D,-4,0,0,false,false,,1
          2,CALL,A,10,9,0,false,false,,1
          2,CALL,B,-3,0,0,false,false,,1
          2,CALL,C,-3,0,0,false,false,,1
          2,CALL,D,-4,0,0,false,false,,1
          1,EVEN_CALL,A,5,0,0,false,false,1,1
          1,EVEN_CALL,B,5,0,4,false,false,1,1
          1,EVEN_CALL,C,-10,0,0,false,false,1,1
          1,EVEN_PUT,A,5,0,0,false,false,1,0
          1,EVEN_PUT,B,-5,0,0,false,false,1,0
    expect:
      format: csv
      rows: |
        round_number,contract,account,executed,imposed
        0,,,0,0
        1,CALL,A,5,0
        1,CALL,B,0,2
        1,CALL,C,0,1
        1,CALL,D,0,2
        2,CALL,A,5,0
        2,CALL,B,0,1
        2,CALL,C,0,2
        2,CALL,D,0,2
        1,EVEN_CALL,A,3,0
        1,EVEN_CALL,B,1,0
        1,EVEN_CALL,C,0,4
        1,EVEN_PUT,A,2,0
        1,EVEN_PUT,B,0,2

  - name: exit_orders_are_matched_by_time_then_by_number
    description: The short's four meet order 9 and then order 10. A's second order is capped by its position.
    model: int_order_matching
    given:
      - input: ref('int_exercise_orders')
        format: csv
        rows: |
          trading_day,contract,action,order_id,ordered_at,account,quantity
          2026-05-04,GLDRUBF,exit,10,2026-05-04 11:00:00,B,3
          2026-05-04,GLDRUBF,exit,9,2026-05-04 11:00:00,A,3
          2026-05-04,GLDRUBF,exit,1,2026-05-04 12:00:00,A,7
          2026-05-04,GLDRUBF,exit,2,2026-05-04 13:00:00,C,4
      - input: ref('int_exercise_rounds')
        format: csv
        rows: |
          trading_day,contract,account,held
          2026-05-04,GLDRUBF,A,5
          2026-05-04,GLDRUBF,B,5
          2026-05-04,GLDRUBF,C,-10
    expect:
      format: csv
      rows: |
        order_id,honoured,unmatched
        9,3,0
        10,3,2
        1,2,2
        2,4,0
