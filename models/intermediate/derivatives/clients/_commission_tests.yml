unit_tests:
  - name: the_days_volume_picks_the_tier_for_all_its_contracts
    description: >
      A trades 37 contracts, the first of the second tier: 37 x 0.455 = 16.835. B trades 30, pays 37.5% of 10.01 in fees,
      and has 3 contracts expire; its 5 that lapse are free. The old version's third tier no longer applies.
    model: int_commission
    given:
      - input: ref('stg_commission_tariffs')
        format: csv
        rows: |
          tariff,valid_from,from_contracts,per_contract,fee_pct,per_exercise,monthly_minimum
          tiers,2026-05-01,35,9,0,0,0
          tiers,2026-06-01,0,1.5,37.5,0.125,100
          tiers,2026-06-01,37,0.455,0,0,0
      - {input: ref('int_days'), rows: [{trading_day: 2026-06-02, is_cleared: true}]}
      - input: ref('int_account_days')
        rows: [{trading_day: 2026-06-02, account: A, tariff: tiers}, {trading_day: 2026-06-02, account: B, tariff: tiers}]
      - input: ref('int_trades')
        format: csv
        rows: |
          trading_day,buyer,seller,quantity,buyer_exchange_fee,buyer_clearing_fee,seller_exchange_fee,seller_clearing_fee
          2026-06-02,A,B,30,0,0,6,4.01
          2026-06-02,MARKET,A,7,0,0,1,1
      - input: ref('int_technical_trades')
        rows:
          - {trading_day: 2026-06-02, account: B, reason: expiry, quantity: -3}
          - {trading_day: 2026-06-02, account: B, reason: lapse, quantity: -5}
    expect:
      format: csv
      rows: |
        account,traded,from_contracts,on_contracts,on_fees,on_exercise,monthly_minimum
        A,37,37,16.84,0,0,100
        B,30,0,45,3.75,0.38,100

  - name: a_month_with_any_charge_is_topped_up_on_its_last_trading_day
    description: >
      A was charged 30 earlier in June, owes it, and pays 20. It is charged 5 on the 30th, and 65 more to reach 100.
      B was charged nothing in June, so it owes no minimum.
    model: int_commission_due
    overrides:
      macros:
        carried: (select 'A' as account, 30.00 as commission_due, -30.00 as commission_in_month)
    given:
      - {input: ref('stg_opening_balances'), rows: []}
      - {input: ref('int_start'), rows: [{is_resumed: true}]}
      - input: ref('int_cash_events')
        rows: [{trading_day: 2026-06-30, account: A, event: cash_movement, reference: M1, amount: -20}]
      - {input: ref('stg_cash_movements'), rows: [{movement_id: M1, kind: commission}]}
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,day_role
          2026-06-29,opening
          2026-06-30,cleared
          2026-07-01,cleared
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,next_trading_day
          2026-06-29,2026-06-30
          2026-06-30,2026-07-01
          2026-07-01,2026-07-02
      - input: ref('int_commission')
        format: csv
        rows: |
          trading_day,account,monthly_minimum,on_contracts,on_fees,on_exercise
          2026-06-30,A,100,5,0,0
          2026-06-30,B,100,0,0,0
          2026-07-01,A,100,2,0,0
    expect:
      format: csv
      rows: |
        trading_day,account,top_up,charged_in_month,commission_due
        2026-06-29,A,0,30,30
        2026-06-30,A,65,100,80
        2026-07-01,A,0,2,82
        2026-06-29,B,0,0,0
        2026-06-30,B,0,0,0
        2026-07-01,B,0,0,0

  - name: an_account_takes_its_money_to_its_new_code
    model: int_code_moves
    given:
      - {input: ref('int_start'), rows: [{is_resumed: true}]}
      - {input: ref('int_days'), rows: [{trading_day: 2026-06-02, previous_trading_day: 2026-06-01, is_cleared: true}]}
      - input: ref('int_account_closes')
        format: csv
        rows: |
          trading_day,account,settlement_code,amount_end,vm_unpaid
          2026-06-01,A,OLD,500,-7
          2026-06-02,A,NEW,493,1
          2026-06-01,B,OLD,900,0
          2026-06-02,B,OLD,900,0
    expect:
      rows: [{account: A, settlement_code: OLD, cash: -500, vm: 7}, {account: A, settlement_code: NEW, cash: 500, vm: -7}]
