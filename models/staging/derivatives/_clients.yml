sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: clients
        description: The broker's clients. A book that has this input also gets entry prices and results by lot.
        config:
          meta:
            key: [client]
            first_used_in: []
            required: [client, name]
            defaults: {risk_category: standard}
            allowed: {risk_category: [standard, elevated]}
        columns:
          - {name: client, data_type: code, description: "Your code of the client, as `accounts`, `kase_accounts` and `fx_accounts` give it."}
          - {name: name, data_type: text, description: Name to put on statements.}
          - {name: tax_id, data_type: id, description: Taxpayer number (ИНН).}
          - {name: risk_category, data_type: text, description: Decides how far a close-out goes (КСУР or КПУР).}

      - name: commission_tariffs
        description: The broker's commission. A tariff's rows of the latest `valid_from` apply together, as its tiers.
        config:
          meta:
            key: [tariff, valid_from, from_contracts]
            dated_by: valid_from
            required: [tariff, valid_from]
            defaults: {from_contracts: 0, per_contract: 0, fee_pct: 0, per_exercise: 0, monthly_minimum: 0}
            not_negative: [from_contracts, per_contract, fee_pct, per_exercise, monthly_minimum]
            up_to: {per_contract: 1000000000, per_exercise: 1000000000, monthly_minimum: 10000000000000}
        columns:
          - {name: tariff, data_type: code, description: "Your name for it, as `accounts` gives it."}
          - {name: valid_from, data_type: date, description: First day of this version. Nothing is charged before the first version.}
          - {name: from_contracts, data_type: bigint, description: The row applies to a day with at least this many contracts traded.}
          - {name: per_contract, data_type: "decimal(18,5)", description: Roubles for each contract traded.}
          - {name: fee_pct, data_type: "decimal(12,6)", description: Percent of the exchange and clearing fees on the day's trades.}
          - {name: per_exercise, data_type: "decimal(18,5)", description: "Roubles for each contract that expires, is delivered, pays out, is exercised or assigned, or exits by choice."}
          - {name: monthly_minimum, data_type: "decimal(18,2)", description: The least for a month in which anything is charged. Only the row for 0 contracts gives it.}
