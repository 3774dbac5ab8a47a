unit_tests:
  - name: a_future_rounds_each_value_and_a_perpetual_rounds_once
    description: >
      From 100010 to 100020 at k = 1.52969 a future earns 15.29, and a perpetual 15.30. Gold bought at 11030
      earns 20.1 - 6.5. Halves go away from zero, and a premium option is paid for instead.
    model: int_variation_margin
    given:
      - input: ref('int_entry_prices')
        format: csv
        rows: |
          trading_day,contract,entry_price
          2026-03-24,TWICE,100010
          2026-03-24,ONCE,100010
          2026-03-24,GLDRUBF,11030
          2026-03-24,NEGATIVE,-1
          2026-03-24,CALL,0.85405
      - input: ref('int_contract_days')
        format: csv
        rows: |
          trading_day,takes_events,contract,kind,mark_price,point_value,funding_per_contract
          2026-03-24,true,TWICE,future,100020,1.52969,
          2026-03-24,true,ONCE,perpetual,100020,1.52969,0
          2026-03-24,true,GLDRUBF,perpetual,11050.1,1,6.5
          2026-03-24,true,NEGATIVE,future,0,1.005,
          2026-03-24,true,CALL,premium_option,0.9,100,
    expect:
      format: csv
      rows: |
        contract,vm,premium
        TWICE,15.29,0
        ONCE,15.30,0
        GLDRUBF,13.60,0
        NEGATIVE,1.01,0
        CALL,0,-85.41
