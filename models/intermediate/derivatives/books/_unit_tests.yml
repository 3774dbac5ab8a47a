unit_tests:
  - name: registers_count_at_once_and_move_cash_the_next_evening
    description: >
      The gold example: 136.00 of margin and 14.50 of fees leave cash at 20000.00 that night, and at 20121.50 after
      the next session. That session still shows the margin of the night before.
    model: int_balances
    given:
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,previous_trading_day,day_role
          2026-03-24,2026-03-23,cleared
          2026-03-25,2026-03-24,cleared
      - input: ref('int_account_closes')
        format: csv
        rows: |
          trading_day,account,amount_beg,amount_end,moved,moved_before_session,vm_accrued,vm_unpaid,charges_accrued,charges_unpaid,premium_accrued,premium_unpaid,initial_margin,net_option_value,collateral
          2026-03-24,A101001,20000,20000,0,0,136,136,-14.50,-14.50,0,0,12000,0,0
          2026-03-25,A101001,20000,20221.50,100,0,-50,-50,0,0,0,0,0,0,900
    expect:
      format: csv
      rows: |
        trading_day,session,amount_end,money_amount,money_free,max_withdrawal
        2026-03-24,settlement,20000,20000,20000,20000
        2026-03-24,mtm,20000,20121.50,8121.50,8121.50
        2026-03-25,settlement,20121.50,20121.50,8121.50,8121.50
        2026-03-25,mtm,20221.50,21071.50,21071.50,20221.50
