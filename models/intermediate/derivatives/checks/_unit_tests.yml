unit_tests:
  - name: what_no_input_gives_is_missing
    description: >
      One file has no fee columns, though its trade with a fee of its own is sound. FUT has no margin rate, and a long
      premium option needs none. IMOEXF needs a row each day, and SBERF only the input. Only fees are declared zero.
    model: int_missing_figures
    given:
      - input: ref('int_run')
        rows: [{market: derivatives, zero_fees_through: 2026-06-08, zero_margin_through: 2026-06-05}]
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-08, is_cleared: true}]
      - input: ref('int_trade_dates')
        rows: [{traded_on: 2026-06-08, trading_day: 2026-06-08, code: FUT}]
      - input: ref('stg_trades')
        format: csv
        rows: |
          traded_at,contract,buyer,buyer_fee,taker,source_line
          2026-06-08 12:00:00,FUT,A101001,1.5,unknown,2
          2026-06-08 12:00:00,FUT,A101001,,,3
          2026-06-08 12:00:00,FUT,A101001,,unknown,4
      - input: ref('int_open_interest')
        format: csv
        rows: |
          trading_day,contract,longs_before,shorts_before,lacks_fee
          2026-06-08,IMOEXF,1,0,false
          2026-06-08,SBERF,0,1,false
          2026-06-08,CALL,0,0,true
      - input: ref('int_contract_days')
        format: csv
        rows: |
          trading_day,contract,kind,is_option,asset_class,has_daily_dividend,is_cleared
          2026-06-08,IMOEXF,perpetual,false,index,true,true
          2026-06-08,SBERF,perpetual,false,equity,false,true
          2026-06-08,CALL,premium_option,true,equity,false,true
      - input: ref('int_margin_holdings')
        format: csv
        rows: |
          trading_day,figures_day,account,contract,quantity,is_missing,is_premium_option
          2026-06-08,2026-06-08,A101001,FUT,3,true,false
          2026-06-08,2026-06-08,A101001,CALL,3,true,true
          2026-06-08,2026-06-08,B101001,OTHER,3,true,false
      - input: ref('int_published_margins')
        rows: [{trading_day: 2026-06-08, level: account, code: B101001}]
      - {input: ref('int_booked_legs'), rows: []}
      - input: ref('int_deliveries')
        rows: [{input_name: dividend_adjustments, is_delivered: true}]
    expect:
      format: csv
      rows: |
        kind,contract,source_line,is_assumed_zero
        no_fee,,4,true
        no_option_fee,CALL,,true
        no_margin_rate,FUT,,false
        no_dividend,IMOEXF,,false
