unit_tests:
  - name: kase_a_session_settles_the_net_less_what_it_carries
    description: Of 1,500,000 owed, 350,000 is lent, so 1,150,000 is paid.
    model: int_kase_net_obligations
    given:
      - input: ref('int_kase_postings')
        format: csv
        rows: |
          event,account,asset,amount,made_at,due_day,pool,booked_at
          y_trade,OWN,KZT,-1500000,2026-06-10 13:00:00,2026-06-12,first,2026-06-12 17:00:00
          carry_over_opening,OWN,KZT,350000,2026-06-12 16:00:00,2026-06-12,first,2026-06-12 17:00:00
      - input: ref('int_kase_sessions')
        format: csv
        rows: |
          trading_day,session,state
          2026-06-12,first,settled
    expect:
      format: csv
      rows: |
        net_obligation,carried_out,settled
        -1500000,350000,-1150000
