# The worked examples of docs/margin.md.
unit_tests:
  - name: a_future_covers_a_move_of_spot_and_interest
    model: int_future_margins
    given:
      - input: ref('int_margin_terms')
        format: csv
        rows: |
          contract,settlement_price,point_value,spot,days_to_delivery,days_in_year,shorter_days,shorter_rate_pct,longer_days,longer_rate_pct,margin_rate_pct,margin_addon_pct,currency_addon_pct,given_short_margin,given_long_margin
          Si-12.26,87827,1,86190.9,100,365,90,3,180,2.5,15,0,0,,
          whole kopecks,1100.1,1,1100.1,30,365,,,,,10,0,0,,
          add-ons,1000,2,1000,30,365,,,,,10,1,5,,
          given,1000,1,1000,30,365,,,,,10,0,0,120,110
          neither,1000,1,1000,30,365,,,,,,0,0,,
    expect:
      format: csv
      rows: |
        contract,short_margin,long_margin,margin_source
        Si-12.26,13744.72,13530.41,formula
        whole kopecks,110.01,110.01,formula
        add-ons,231.00,231.00,formula
        given,120.00,110.00,given
        neither,0.00,0.00,missing

  - name: a_future_moves_from_its_long_margin_to_its_short_margin
    model: int_margin_scenarios
    given:
      - input: ref('int_future_margins')
        rows:
          - {trading_day: 2026-09-07, contract: Si-12.26, short_margin: 13744.72, long_margin: 13530.41}
      - {input: ref('int_contract_days'), rows: []}
      - {input: ref('int_days'), rows: []}
    expect:
      format: csv
      rows: |
        step,gain_if_same
        -5,-13530.41
        -4,-10824.33
        -3,-8118.25
        -2,-5412.16
        -1,-2706.08
        0,0.00
        1,2748.94
        2,5497.89
        3,8246.83
        4,10995.78
        5,13744.72

  - name: a_calendar_spread_blocks_its_larger_leg
    model: int_spread_margins
    given:
      - input: ref('int_offset_holdings')
        format: csv
        rows: |
          account,margin_group,is_scenario_option,quantity,gross_margin
          A101001,Si spread,false,1,13000.00
          A101001,Si spread,false,-1,13744.72
          A101001,Si-3.27,false,1,14000.00
    expect:
      format: csv
      rows: |
        margin_group,gross_margin,margin
        Si spread,26744.72,13744.72

  - name: a_group_with_options_blocks_its_worst_loss_or_the_floor
    model: int_scenario_margins
    given:
      - input: ref('int_offset_holdings')
        format: csv
        rows: |
          trading_day,figures_day,account,margin_group,leg,contract,quantity,short_floor
          2026-09-07,2026-09-07,hedged,F,F,F,1,0
          2026-09-07,2026-09-07,hedged,F,F,put,1,100
          2026-09-07,2026-09-07,writer,F,F,far call,-2,100
      - input: ref('int_spread_margins')
        format: csv
        rows: |
          trading_day,account,margin_group,has_options
          2026-09-07,hedged,F,true
          2026-09-07,writer,F,true
      - input: ref('int_margin_scenarios')
        format: csv
        rows: |
          trading_day,contract,step,gain_if_lower,gain_if_same,gain_if_higher
          2026-09-07,F,-5,-1000,-1000,-1000
          2026-09-07,F,5,1000,1000,1000
          2026-09-07,put,-5,700,750,800
          2026-09-07,put,5,-290,-250,-200
          2026-09-07,far call,-5,-1,-1,-1
          2026-09-07,far call,5,5,10,30
    expect:
      format: csv
      rows: |
        account,worst_step,worst_loss,short_floor,margin
        hedged,-5,300.00,0.00,300.00
        writer,5,60.00,200.00,200.00

  - name: each_position_blocks_its_own_margin_at_every_moment
    description: >
      A is long 1 at 15:30, short 2 at 19:00, flat at 20:00 and long 3 at the close, when the rates are those of the new
      day. It asks for its limits at 12:00. The rest of the market blocks nothing.
    model: int_gross_margins
    given:
      - input: ref('int_positions')
        format: csv
        rows: |
          trading_day,account,contract,pos_at_day_fixing,pos_at_evening_fixing,pos_at_settlement_session,pos_end
          2026-09-07,A101001,RTS,1,-2,0,3
          2026-09-07,MARKET,RTS,-1,2,0,-3
      - input: ref('int_margin_rates')
        format: csv
        rows: |
          trading_day,contract,is_close,long_margin,short_margin
          2026-09-07,RTS,false,100,110
          2026-09-07,RTS,true,200,220
      - input: ref('int_days')
        rows:
          - {trading_day: 2026-09-07, is_cleared: true}
      - input: ref('int_limit_moments')
        format: csv
        rows: |
          trading_day,moment,standard_moment,is_close
          2026-09-07,2026-09-07 12:00:00,,false
          2026-09-07,2026-09-07 15:30:00,day_fixing,false
          2026-09-07,2026-09-07 19:00:00,evening_fixing,false
          2026-09-07,2026-09-07 20:00:00,settlement_session,false
          2026-09-07,2026-09-07 23:50:00,end,true
      - input: ref('int_margin_holdings')
        format: csv
        rows: |
          trading_day,moment,account,is_standard_moment,gross_margin
          2026-09-07,2026-09-07 12:00:00,A101001,false,500
          2026-09-07,2026-09-07 15:30:00,A101001,true,100
    expect:
      format: csv
      rows: |
        account,moment,gross_margin
        A101001,2026-09-07 12:00:00,500
        A101001,2026-09-07 15:30:00,100
        A101001,2026-09-07 19:00:00,220
        A101001,2026-09-07 20:00:00,0
        A101001,,600

  - name: an_account_blocks_its_gross_margin_less_its_groups_savings
    model: int_account_margins
    given:
      - input: ref('int_gross_margins')
        rows:
          - {account: A101001, gross_margin: 40744.72}
      - input: ref('int_spread_margins')
        rows:
          - {account: A101001, gross_margin: 26744.72, margin: 13744.72}
      - {input: ref('int_scenario_margins'), rows: []}
    expect:
      rows:
        - {account: A101001, initial_margin: 27744.72}

  - name: the_gap_to_a_published_margin_stands_for_a_day
    description: We estimate 1000.00 for each of two accounts. The clearing house blocks 1900.00 for one and 2500.00 for both.
    model: int_standing_margin_gaps
    overrides:
      macros:
        carried: (select date '2026-06-01' as trading_day, '' as level, '' as code, 0 as estimated_margin limit 0)
    given:
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-09, previous_trading_day: 2026-06-08}]
      - input: ref('int_account_days')
        rows:
          - {trading_day: 2026-06-08, account: A101001, settlement_code: A1}
          - {trading_day: 2026-06-08, account: A101002, settlement_code: A1}
      - input: ref('int_account_cover')
        rows:
          - {trading_day: 2026-06-08, account: A101001, initial_margin: 1900, estimated_margin: 1000}
          - {trading_day: 2026-06-08, account: A101002, initial_margin: 1000, estimated_margin: 1000}
      - input: ref('int_published_margins')
        rows:
          - {trading_day: 2026-06-08, level: account, code: A101001, initial_margin: 1900}
          - {trading_day: 2026-06-08, level: settlement_code, code: A1, initial_margin: 2500}
    expect:
      rows:
        - {trading_day: 2026-06-09, code: A101001, margin_gap: 900}
        - {trading_day: 2026-06-09, code: A1, margin_gap: -400}

  - name: a_codes_clients_offset_one_another_under_a_shock
    description: One client is long 5 and another short 2. Three contracts lose 1000.00 each, and the code has 2500.00.
    model: int_stress_losses
    given:
      - input: ref('int_code_balances')
        format: sql
        rows: >
          select date '2026-06-18' as trading_day, 'mtm' as session, 'C1' as settlement_code, 2400 as money_amount,
          100 as net_option_value
      - input: ref('int_positions')
        rows:
          - {trading_day: 2026-06-18, account: A101001, contract: Si, pos_end: 5}
          - {trading_day: 2026-06-18, account: A101002, contract: Si, pos_end: -2}
      - input: ref('int_account_days')
        rows:
          - {trading_day: 2026-06-18, account: A101001, settlement_code: C1}
          - {trading_day: 2026-06-18, account: A101002, settlement_code: C1}
      - {input: ref('int_shocked_values'), rows: [{trading_day: 2026-06-18, contract: Si, shock: fall, gain: -1000}]}
    expect:
      rows: [{result: -3000, cover: 2500, uncovered_loss: 500}]
