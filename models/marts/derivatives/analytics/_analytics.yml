models:
  - name: open_interest
    description: One row per trading day and contract held or traded, with the book's open contracts counted on one side.
    config:
      meta:
        day: trading_day
        key: [trading_day, contract]
        derived:
          instrument_key: concat('derivatives:', contract)
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: trading_day, to: ref('dim_dates'), field: date}}
      - relationships: {arguments: {column_name: instrument_key, to: ref('dim_instruments'), field: instrument_key}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code.}
      - {name: open_interest, data_type: bigint, description: "Contracts open at the close (открытый интерес): the larger of the longs and the shorts. Do not sum across days."}
      - {name: change, data_type: bigint, description: Its change since the previous close.}
      - {name: long_positions, data_type: bigint, description: Contracts that the accounts hold long. Do not sum across days.}
      - {name: short_positions, data_type: bigint, description: Contracts that the accounts hold short. Do not sum across days.}
      - {name: instrument_key, data_type: string, description: Joins `dim_instruments`. Never empty.}
