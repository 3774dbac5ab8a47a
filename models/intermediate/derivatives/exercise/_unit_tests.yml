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

  - name: an_unmatched_exit_pays_three_percent_of_the_previous_value
    description: >
      GLDRUBF closed at 11036.8, so each unmatched contract pays 331.10.
    model: int_exit_payments
    given:
      - input: ref('int_prices')
        format: csv
        rows: |
          trading_day,contract,kind,previous_price,point_value
          2026-06-15,GLDRUBF,perpetual,11036.8,1
          2026-06-15,GL,future,11200,1
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,forced_exit_pct
          2026-06-15,3
    expect:
      format: csv
      rows: |
        contract,exit_payment
        GLDRUBF,331.10

  - name: what_is_open_at_expiry_closes_at_the_final_price
    description: >
      Nine Si close at 80405, and three SBRF turn into a delivery. Twenty calls struck at 11 pay 17.18 each on a
      fixing of 11.1718. Of seven margined calls, the two that were not exercised lapse free of charge.
    model: int_expiry_trades
    given:
      - input: ref('int_contract_days')
        format: csv
        rows: |
          trading_day,contract,kind,is_option,is_deliverable,expires,takes_events,mark_price,moneyness,point_value
          2026-06-18,Si,future,false,false,true,true,80405,,1
          2026-06-18,SBRF,future,false,true,true,true,31500,,1
          2026-06-18,CNY,premium_option,true,false,true,true,0,0.1718,100
          2026-06-18,CALL,margined_option,true,false,true,true,0,1405,1
      - input: ref('int_market_changes')
        format: csv
        rows: |
          trading_day,account,contract,quantity
          2026-06-17,A,Si,9
          2026-06-17,A,SBRF,3
          2026-06-17,A,CNY,20
          2026-06-17,A,CALL,7
      - input: ref('int_conversion_trades')
        format: csv
        rows: |
          trading_day,account,contract,quantity
          2026-06-18,A,CALL,-5
    expect:
      format: csv
      rows: |
        contract,reason,quantity,entry_value,pays_fee
        Si,expiry,-9,80405,true
        SBRF,delivery,-3,31500,true
        CNY,payout,-20,17.18,true
        CALL,lapse,-2,0,false

  - name: an_expiry_is_complete_once_it_is_paid_and_delivered
    model: int_expiry_statuses
    overrides:
      macros:
        markets: [derivatives]
        carried: >
          (select date '2026-06-18' as trading_day, contract, date '2026-06-19' as settle_day, true as needs_delivery
          from (values ('SBRF'), ('GAZR')) as shares (contract))
    given:
      - input: ref('int_expiries')
        format: sql
        rows: select date '2026-06-22' as trading_day, 'Si' as contract, date '2026-06-23' as settle_day, false as needs_delivery
      - {input: ref('stg_delivery_confirmations'), rows: [{contract: SBRF, delivered_on: 2026-06-22}]}
      - {input: ref('int_contract_codes'), rows: [{code: SBRF, contract: SBRF}]}
      - {input: ref('int_derivatives_window'), rows: [{last_day: 2026-06-22}]}
      - {input: ref('int_days'), rows: []}
    expect:
      rows:
        - {contract: SBRF, status: complete, completed_on: 2026-06-22}
        - {contract: GAZR, status: awaiting_delivery, completed_on: null}
        - {contract: Si, status: awaiting_payment, completed_on: null}
