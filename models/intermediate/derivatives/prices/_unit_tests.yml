unit_tests:
  - name: median_of_an_even_count_is_the_exact_mean
    description: The gold example of the rules, and a contract with no ask. Empty values and other probes do not count.
    model: int_slice_medians
    given:
      - input: ref('int_probed_quotes')
        format: csv
        rows: |
          contract,purpose,bid,ask,last
          GLDRUBF,slice,11049.90,11050.30,11050.00
          GLDRUBF,slice,11049.90,11050.30,
          GLDRUBF,slice,11050.20,11050.60,
          GLDRUBF,slice,11050.20,11050.60,11050.00
          GLDRUBF,limit,99999,99999,99999
          THIN,slice,1.00001,,7
          THIN,slice,1.00002,,1
          THIN,slice,,,2
    expect:
      format: csv
      rows: |
        contract,median_bid,median_ask,median_last,median_of_three
        GLDRUBF,11050.05,11050.45,11050.00,11050.05
        THIN,1.000015,,2,

  - name: funding_is_the_gap_beyond_the_dead_band_up_to_the_cap
    description: At a previous price of 11000, L1 is 5.5 and L2 is 38.5. With no minute there is no rate.
    model: int_funding
    given:
      - input: ref('int_prices')
        format: csv
        rows: |
          trading_day,contract,kind,previous_price,point_value,lot,k1_pct,k2_pct
          2026-03-24,ABOVE,perpetual,11000,1,1,0.05,0.35
          2026-03-24,INSIDE,perpetual,11000,1,1,0.05,0.35
          2026-03-24,CAPPED,perpetual,11000,1,1,0.05,0.35
          2026-03-24,PUBLISHED,perpetual,11000,1,1,0.05,0.35
          2026-03-24,UNQUOTED,perpetual,11000,1,1,0.05,0.35
      - input: ref('int_probed_quotes')
        format: csv
        rows: |
          trading_day,contract,purpose,probed_at,last
          2026-03-24,ABOVE,funding_contract,2026-03-24 10:01:00,11010
          2026-03-24,ABOVE,funding_underlying,2026-03-24 10:01:00,11000
          2026-03-24,ABOVE,funding_contract,2026-03-24 10:02:00,11014
          2026-03-24,ABOVE,funding_underlying,2026-03-24 10:02:00,11000
          2026-03-24,ABOVE,funding_contract,2026-03-24 10:03:00,19999
          2026-03-24,ABOVE,funding_underlying,2026-03-24 10:03:00,
          2026-03-24,INSIDE,funding_contract,2026-03-24 10:01:00,10994.5
          2026-03-24,INSIDE,funding_underlying,2026-03-24 10:01:00,11000
          2026-03-24,CAPPED,funding_contract,2026-03-24 10:01:00,10900
          2026-03-24,CAPPED,funding_underlying,2026-03-24 10:01:00,11000
          2026-03-24,PUBLISHED,funding_contract,2026-03-24 10:01:00,11012
          2026-03-24,PUBLISHED,funding_underlying,2026-03-24 10:01:00,11000
      - input: ref('int_published_prices')
        format: csv
        rows: |
          trading_day,instrument,swap_rate
          2026-03-24,PUBLISHED,-0.005
    expect:
      format: csv
      rows: |
        contract,deviation,dead_band,funding_cap,swap_rate
        ABOVE,12,5.5,38.5,6.5
        INSIDE,-5.5,5.5,38.5,0
        CAPPED,-100,5.5,38.5,-38.5
        PUBLISHED,12,5.5,38.5,-0.005
        UNQUOTED,,5.5,38.5,

  - name: fees_rest_on_the_absolute_previous_value
    description: Gold costs 0.83 + 0.62. A new contract uses today's price, a given fee wins, and an option has no tariff.
    model: int_contract_days
    given:
      - input: ref('int_prices')
        format: csv
        rows: |
          trading_day,contract,kind,asset_class,is_option,previous_price,previous_point_value,settlement_price,point_value
          2026-03-24,GLDRUBF,perpetual,commodity,false,11000,1,11050.1,1
          2026-03-24,NEGATIVE,future,commodity,false,-5500,2,1,3
          2026-03-24,NEW,future,commodity,false,,,11000,1
          2026-03-24,CHEAP,future,commodity,false,10,1,10,1
          2026-03-24,GIVEN,future,commodity,false,11000,1,11000,1
          2026-03-24,OPTION,margined_option,commodity,true,500,1,500,1
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,minimum_clearing_fee,perpetual_exercise_pct,forced_exit_pct
          2026-03-24,0.01,0.1,3
      - input: ref('stg_fee_tariffs')
        format: csv
        rows: |
          valid_from,asset_class,taker_exchange_pct,taker_clearing_pct,exercise_pct
          2026-01-01,commodity,0.007590,0.005610,0.0044
      - input: ref('stg_contract_rates')
        format: csv
        rows: |
          valid_from,contract,taker_fee,exercise_fee
          2026-03-01,GIVEN,9,9
          2026-03-24,GIVEN,2.22,
          2026-03-25,GIVEN,8,8
      - input: ref('int_contract_codes')
        rows: [{code: GIVEN, contract: GIVEN}]
      - input: ref('int_funding')
        rows: []
    expect:
      format: csv
      rows: |
        contract,taker_exchange_fee,taker_clearing_fee,exercise_fee,exit_payment
        GLDRUBF,0.83,0.62,11,330
        NEGATIVE,0.83,0.62,0.48,
        NEW,0.83,0.62,0.48,
        CHEAP,0,0.01,0,
        GIVEN,2.22,0,0.48,
        OPTION,,,,
