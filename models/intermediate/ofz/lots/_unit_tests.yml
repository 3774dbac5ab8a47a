unit_tests:
  - name: notices_count_up_to_the_position
    description: Of a position of 5 lots, a first notice names 3, and a second gets the 2 left. One after 19:50 is void.
    model: int_ofz_notice_verdicts
    given:
      - input: ref('stg_ofz_notices')
        format: csv
        rows: |
          notice_id,sent_at,contract,account,issue,bonds
          1,2026-06-10 19:10:00,OFZ2,S1,A,30
          2,2026-06-10 19:50:00,OFZ2,S1,A,30
          3,2026-06-10 19:50:01,OFZ2,S1,A,10
      - input: ref('int_contract_codes')
        rows: [{code: OFZ2, contract: OFZ2}]
      - input: ref('int_ofz_deliveries')
        format: csv
        rows: |
          contract,bonds_per_lot,is_brought_in,notice_due_at,known_before
          OFZ2,10,false,2026-06-10 19:50:00,2026-06-11 00:00:00
      - {input: ref('int_calendar'), rows: []}
      - input: ref('int_ofz_factors')
        rows: [{contract: OFZ2, issue: A}]
      - input: ref('int_ofz_futures_obligations')
        rows: [{contract: OFZ2, account: S1, side: sell, lots: 5}]
    expect:
      format: csv
      rows: |
        notice_id,accepted_lots,reason
        1,3,
        2,2,beyond_position
        3,0,late
