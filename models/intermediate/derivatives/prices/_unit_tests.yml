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
          GLDRUBF,funding_contract,99999,99999,99999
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
          trading_day,contract,kind,previous_price,point_value,lot,k1_pct,k2_pct,is_fixed,may_derive
          2026-03-24,ABOVE,perpetual,11000,1,1,0.05,0.35,true,true
          2026-03-24,INSIDE,perpetual,11000,1,1,0.05,0.35,true,true
          2026-03-24,CAPPED,perpetual,11000,1,1,0.05,0.35,true,true
          2026-03-24,PUBLISHED,perpetual,11000,1,1,0.05,0.35,true,true
          2026-03-24,UNQUOTED,perpetual,11000,1,1,0.05,0.35,true,true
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
    description: >
      Gold costs 0.83 + 0.62, and SBERF 4.82 + 3.57. A new contract uses today's price, a given fee wins, a
      deliverable share future is performed free, and an option has no tariff.
    model: int_fees
    given:
      - input: ref('int_prices')
        format: csv
        rows: |
          trading_day,contract,kind,tariff_group,is_option,pays_exercise_fee,previous_price,previous_point_value,settlement_price,point_value,given_taker_fee
          2026-03-24,GLDRUBF,perpetual,commodity,false,true,11000,1,11050.1,1,
          2026-03-24,SBERF,perpetual,share_perpetual,false,true,279.61,100,280,100,
          2026-03-24,NEGATIVE,future,commodity,false,true,-5500,2,1,3,
          2026-03-24,NEW,future,commodity,false,true,,,11000,1,
          2026-03-24,CHEAP,future,commodity,false,true,10,1,10,1,
          2026-03-24,GIVEN,future,commodity,false,true,11000,1,11000,1,2.22
          2026-03-24,FREE,future,commodity,false,false,11000,1,11000,1,
          2026-03-24,OPTION,margined_option,commodity,true,false,500,1,500,1,
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,minimum_clearing_fee,perpetual_exercise_pct
          2026-03-24,0.01,0.1
      - input: ref('stg_fee_tariffs')
        format: csv
        rows: |
          valid_from,asset_class,taker_exchange_pct,taker_clearing_pct,exercise_pct
          2026-01-01,commodity,0.007590,0.005610,0.0044
          2026-01-01,share_perpetual,0.01725,0.01275,0.1
    expect:
      format: csv
      rows: |
        contract,taker_exchange_fee,taker_clearing_fee,exercise_fee
        GLDRUBF,0.83,0.62,11
        SBERF,4.82,3.57,27.96
        NEGATIVE,0.83,0.62,0.48
        NEW,0.83,0.62,0.48
        CHEAP,0,0.01,0
        GIVEN,2.22,0,0.48
        FREE,0.83,0.62,0
        OPTION,,,

  - name: a_price_is_published_or_from_quotes_or_kept_within_the_spread
    description: >
      Gold's median of 11050.05 settles at 11050.1. THIN keeps its 100, raised to the bid. A 14:00 expiry takes no
      quotes, and nor does an open day before its prices are overdue.
    model: int_settlement_prices
    overrides:
      macros:
        carried: (select cast(null as date) as trading_day, '' as contract, 0 as last_liquid_price)
    given:
      - input: ref('int_contract_terms')
        format: csv
        rows: |
          trading_day,contract,kind,is_option,tick_size,max_spread,fixing,is_fixed,may_derive
          2026-03-24,GLDRUBF,perpetual,false,0.1,,19:00,true,true
          2026-03-23,THIN,future,false,1,2,19:00,true,true
          2026-03-24,THIN,future,false,1,2,19:00,true,true
          2026-03-24,NOON,future,false,1,,14:00,true,true
          2026-03-24,EARLY,future,false,1,,19:00,true,false
      - input: ref('int_slice_medians')
        format: csv
        rows: |
          trading_day,contract,median_bid,median_ask,median_of_three
          2026-03-24,GLDRUBF,11050.05,11050.45,11050.05
          2026-03-24,THIN,103,109,105
          2026-03-24,NOON,99,101,100
          2026-03-24,EARLY,99,101,100
      - input: ref('int_published_prices')
        format: csv
        rows: |
          trading_day,instrument,evening_price
          2026-03-23,THIN,100
    expect:
      format: csv
      rows: |
        contract,price_source,settlement_price
        GLDRUBF,quotes,11050.1
        THIN,published,100
        THIN,fallback,103
        NOON,,
        EARLY,,

  - name: an_option_without_a_published_price_is_worth_blacks_formula
    description: >
      A call struck at 79000 with three days to run, on a future at 79920 and a volatility of 18%, is worth 1102. On
      its expiry day an option has only its moneyness.
    model: int_option_prices
    given:
      - input: ref('int_contract_terms')
        format: csv
        rows: |
          trading_day,contract,kind,is_option,underlying,option_type,strike,tick_size,expiry_date,is_expiry_day,is_fixed,may_derive
          2026-06-08,CALL,margined_option,true,Si,call,79000,1,2026-06-11,false,true,true
          2026-06-08,PUT,margined_option,true,Si,put,80000,1,2026-06-08,true,true,true
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,day_role,days_in_year
          2026-06-08,cleared,365
      - input: ref('int_settlement_prices')
        format: csv
        rows: |
          trading_day,contract,settlement_price
          2026-06-08,Si,79920
      - input: ref('stg_volatilities')
        format: csv
        rows: |
          trading_day,contract,volatility_pct
          2026-06-08,CALL,18
      - input: ref('int_contract_codes')
        format: csv
        rows: |
          code,contract
          CALL,CALL
      - input: ref('int_published_prices')
        rows: []
    expect:
      format: csv
      rows: |
        contract,price_source,settlement_price,moneyness
        CALL,model,1102,920
        PUT,,,80

  - name: a_tick_is_valued_at_the_rate_of_the_contracts_fixing
    description: >
      A tick of 10 worth 0.2 dollars at 76.4845 gives W = 15.2969 and k = 1.52969. Where the time of expiry is
      unknown, a 14:00 price decides it, and with it the rate.
    model: int_contract_terms
    given:
      - input: ref('int_days')
        format: csv
        rows: |
          trading_day,day_role
          2026-06-18,cleared
      - input: ref('int_contract_versions')
        format: csv
        rows: |
          contract,valid_from,kind,is_option,is_deliverable,tick_size,tick_in_currency,tick_currency,closing_day,expiry_time
          RTS,2026-01-01,future,false,false,10,0.2,USD,2026-09-17,19:00
          NOON,2026-01-01,future,false,false,10,0.2,USD,2026-06-18,unknown
          EVENING,2026-01-01,future,false,false,10,0.2,USD,2026-06-18,unknown
      - input: ref('int_published_prices')
        format: csv
        rows: |
          trading_day,instrument,day_price,evening_price
          2026-06-18,NOON,100,
          2026-06-18,EVENING,100,101
      - input: ref('stg_indicative_rates')
        format: csv
        rows: |
          trading_day,currency,fixing,rate
          2026-06-18,USD,14:00,76
          2026-06-18,USD,19:00,76.4845
    expect:
      format: csv
      rows: |
        contract,fixing,tick_value,point_value
        RTS,19:00,15.2969,1.52969
        NOON,14:00,15.2,1.52
        EVENING,19:00,15.2969,1.52969

  - name: a_dividend_lowers_the_price_from_which_a_position_is_carried
    description: >
      7 roubles a share on a lot of 100 is 700. A row dated on a Sunday counts on Monday.
    model: int_dividend_adjustments
    given:
      - input: ref('stg_dividend_adjustments')
        format: csv
        rows: |
          trading_day,contract,amount
          2026-07-19,SBERF,7
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,trading_day
          2026-07-19,2026-07-20
      - input: ref('int_contract_codes')
        format: csv
        rows: |
          code,contract
          SBERF,SBERF
      - input: ref('int_prices')
        format: csv
        rows: |
          trading_day,contract,kind,previous_price,point_value
          2026-07-20,SBERF,perpetual,318.92,100
    expect:
      format: csv
      rows: |
        trading_day,carried_price,dividend_per_contract
        2026-07-20,311.92,700

  - name: the_initial_price_is_the_previous_price_of_the_first_day_alone
    description: NEW is listed on 16 June, and UNDATED has had no price. OLD has had one, so its missing price stays missing.
    model: int_prices
    overrides:
      macros:
        carried: (select date '2026-06-01' as trading_day, '' as contract, 0 as settlement_price)
    given:
      - input: ref('int_contract_terms')
        format: csv
        rows: |
          trading_day,previous_trading_day,contract,valid_from,is_listed,is_first_version,day_role,initial_price
          2026-06-16,2026-06-15,NEW,2026-06-16,true,true,cleared,11000
          2026-06-17,2026-06-16,NEW,2026-06-16,true,true,cleared,11000
          2026-06-16,2026-06-15,UNDATED,1900-01-01,true,true,cleared,500
          2026-06-16,2026-06-15,OLD,1900-01-01,true,true,cleared,500
      - input: ref('int_settlement_prices')
        rows: [{trading_day: 2026-06-16, contract: NEW, settlement_price: 11050}]
      - input: ref('stg_published_prices')
        rows: [{trading_day: 2026-06-01, instrument: OLD}]
      - {input: ref('int_option_prices'), rows: []}
      - {input: ref('stg_contract_rates'), rows: []}
      - {input: ref('int_contract_codes'), rows: [{code: OLD, contract: OLD}]}
    expect:
      format: csv
      rows: |
        trading_day,contract,previous_price
        2026-06-16,NEW,11000
        2026-06-17,NEW,11050
        2026-06-16,UNDATED,500
        2026-06-16,OLD,
