seeds:
  - name: position_caps
    description: The most contracts that one account should hold in one contract. One row per asset class.
    config:
      column_types: {asset_class: text, largest_position: bigint}

models:
  - name: large_positions
    description: One row per trading day, account and contract whose position is above its cap.
    columns:
      - {name: trading_day, description: The day at whose close it was held.}
      - {name: account, description: The holder., data_tests: [not_null]}
      - {name: contract, description: Contract code.}
      - {name: pos_end, description: The position; short is negative.}
      - {name: excess, description: Contracts above the cap.}
