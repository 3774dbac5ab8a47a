seeds:
  - name: commission_rates
    description: The broker's tariff. One row per client, or `ALL`, and first day.
    config:
      # Left to itself, dbt would read 0701001 as a number and 0.45 as a float.
      column_types: {account: text, valid_from: date, roubles_per_contract: "decimal(9,4)"}

models:
  - name: monthly_commission
    description: One row per month and client that traded in it.
    columns:
      - {name: trading_month, description: First day of the month.}
      - {name: account, description: The client., data_tests: [not_null]}
      - {name: contracts, description: Contracts bought and sold.}
      - {name: contracts_without_rate, description: Those for which the tariff has no rate. A test keeps it at zero.}
      - {name: commission, description: "What the client owes the broker, in roubles."}
