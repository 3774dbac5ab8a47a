unit_tests:
  - name: a_run_of_shortfall_keeps_its_start_and_its_deadline
    description: >
      It is Friday. A has been short since Thursday, and NPR2 falls below zero at 14:00, before the cut-off. B is short
      only for the commission that it owes, recovers, and falls again after the cut-off, so it has until Monday.
    model: int_client_calls
    overrides:
      macros:
        carried: >
          (select date '2026-06-04' as trading_day, timestamp '2026-06-04 23:50:00' as moment, 'A' as account,
          -1 as npr1, 1 as npr2, timestamp '2026-06-04 19:00:00' as since, cast(null as timestamp) as close_out_since)
    given:
      - input: ref('int_limit_moments')
        rows: [{moment: "2026-06-05 14:00:00"}, {moment: "2026-06-05 19:00:00"}, {moment: "2026-06-05 20:00:00"}]
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-04, day_role: opening, mtm_session_at: "2026-06-04 23:50:00"}]
      - {input: ref('stg_limit_requests'), rows: []}
      - input: ref('int_timetable')
        rows: [{valid_from: 1900-01-01, close_out_cutoff: "16:00:00", mtm_session: "23:50:00"}]
      - input: ref('int_calendar')
        rows: [{calendar_date: 2026-06-05, trading_day: 2026-06-05}, {calendar_date: 2026-06-06, trading_day: 2026-06-08}]
      - input: ref('int_account_limits')
        format: csv
        rows: |
          moment,account,npr1,npr2,commission_due
          2026-06-05 14:00:00,A,-600,-100,0
          2026-06-05 19:00:00,A,-200,300,0
          2026-06-05 20:00:00,A,-700,-200,0
          2026-06-05 14:00:00,B,5,505,8
          2026-06-05 19:00:00,B,8,508,8
          2026-06-05 20:00:00,B,-500,0,8
    expect:
      format: csv
      rows: |
        moment,account,action,to_deposit,since,close_by
        2026-06-05 14:00:00,A,close_out,600,2026-06-04 19:00:00,2026-06-05 23:50:00
        2026-06-05 19:00:00,A,notify,200,2026-06-04 19:00:00,
        2026-06-05 20:00:00,A,close_out,700,2026-06-04 19:00:00,2026-06-05 23:50:00
        2026-06-05 14:00:00,B,notify,3,2026-06-05 14:00:00,
        2026-06-05 20:00:00,B,close_out,508,2026-06-05 20:00:00,2026-06-08 16:00:00

  - name: a_close_out_goes_as_far_as_the_clients_category_needs
    description: >
      Both hold 2 BIG at 300 and -10 SMALL at 100, and are worth 550. The standard client must release 1,050: both BIG
      and 5 SMALL. The elevated one must release 500, as half of the margin counts: both BIG.
    model: int_close_out_proposals
    given:
      - input: ref('int_client_calls')
        format: csv
        rows: |
          trading_day,moment,account,action,npr1,npr2
          2026-06-05,2026-06-05 23:50:00,S,close_out,-1050,-250
          2026-06-05,2026-06-05 23:50:00,E,close_out,-1050,-250
      - {input: ref('int_limit_moments'), rows: [{moment: "2026-06-05 23:50:00", is_close: true}]}
      - input: ref('int_days')
        rows: [{trading_day: 2026-06-05, mtm_session_at: "2026-06-05 23:50:00", npr2_margin_pct: 50}]
      - input: ref('int_account_limits')
        rows:
          - {moment: "2026-06-05 23:50:00", account: S, initial_margin: 1600}
          - {moment: "2026-06-05 23:50:00", account: E, initial_margin: 1600}
      - input: ref('int_account_days')
        rows: [{trading_day: 2026-06-05, account: S, client: S}, {trading_day: 2026-06-05, account: E, client: FUND}]
      - {input: ref('stg_clients'), rows: [{client: FUND, risk_category: elevated}]}
      - {input: ref('int_limit_positions'), rows: []}
      - input: ref('int_positions')
        format: csv
        rows: |
          trading_day,account,contract,pos_end
          2026-06-05,S,BIG,2
          2026-06-05,S,SMALL,-10
          2026-06-05,E,BIG,2
          2026-06-05,E,SMALL,-10
      - input: ref('int_margin_rates')
        format: csv
        rows: |
          trading_day,contract,is_close,long_margin,short_margin
          2026-06-05,BIG,true,300,310
          2026-06-05,SMALL,true,90,100
      - input: ref('int_limit_prices')
        rows: [{moment: "2026-06-05 23:50:00", contract: BIG}, {moment: "2026-06-05 23:50:00", contract: SMALL}]
    expect:
      format: csv
      rows: |
        account,contract,quantity,released_margin
        S,BIG,-2,600
        S,SMALL,5,500
        E,BIG,-2,600

  - name: a_client_cannot_take_out_what_is_lost_or_owed
    description: >
      With 2,000 of money and 1,000 of margin the clearing house would release 1,000. But the position has lost 300,
      and 25 of commission is due. The broker's own collection is not judged.
    model: int_client_withdrawals
    given:
      - input: ref('int_withdrawal_limits')
        format: csv
        rows: |
          trading_day,account,reference,is_after_close,max_withdrawal,money_less_margin
          2026-06-05,A,M1,false,1000,1000
          2026-06-05,A,M2,false,1000,1000
      - input: ref('stg_cash_movements')
        rows:
          - {movement_id: M1, moved_at: "2026-06-05 21:00:00"}
          - {movement_id: M2, moved_at: "2026-06-05 21:00:00", kind: commission}
      - {input: ref('int_days'), rows: [{trading_day: 2026-06-05, previous_trading_day: 2026-06-04}]}
      - input: ref('int_withdrawal_positions')
        format: csv
        rows: |
          trading_day,moment,account,contract,is_cleared,quantity,entry_value,fixed_at
          2026-06-05,2026-06-05 21:00:00,A,FUT,true,10,10000,2026-06-05 19:00:00
      - {input: ref('int_contract_days'), rows: [{trading_day: 2026-06-05, contract: FUT}]}
      - {input: ref('int_limit_prices'), rows: [{moment: "2026-06-05 21:00:00", contract: FUT, latest_value: 970}]}
      - {input: ref('int_commission_due'), rows: [{trading_day: 2026-06-04, account: A, commission_due: 25}]}
    expect:
      rows: [{reference: M1, may_withdraw: 675}]
