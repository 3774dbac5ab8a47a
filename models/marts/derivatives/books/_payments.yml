models:
  - name: mtm_registers
    description: >
      One row per trading day and account that accrued anything in that day's mark-to-market session (регистры МТМ).
    config:
      meta: {day: trading_day, key: [trading_day, account]}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: settle_day, data_type: date, description: "The next settlement day, on which it is paid."}
      - {name: vm_mtm, data_type: "decimal(18,2)", description: "Variation margin (вариационная маржа), funding and dividend adjustments included."}
      - {name: premium_mtm, data_type: "decimal(18,2)", description: Premium (премия) and payouts.}
      - {name: charges_mtm, data_type: "decimal(18,2)", description: "Fees, exit payments, penalties and other charges."}
      - {name: futures_fee, data_type: "decimal(18,2)", description: "Fees on futures and perpetuals within `charges_mtm`. Positive when paid."}
      - {name: options_fee, data_type: "decimal(18,2)", description: "Fees on options within `charges_mtm`. Positive when paid."}
      - {name: exchange_fee, data_type: "decimal(18,2)", description: The exchange's part of those fees.}
      - {name: clearing_fee, data_type: "decimal(18,2)", description: The clearing house's part of those fees.}

  - name: settlement_transfers
    description: One row per settlement session held, account and kind of transfer.
    config:
      meta: {day: settle_day, key: [settle_day, account, kind]}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
    columns:
      - {name: settle_day, data_type: date, description: Day of the session (расчётный день).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: kind, data_type: string, description: "`vm`, `premium` or `charges`."}
      - {name: amount, data_type: "decimal(18,2)", description: Roubles received; negative when paid. Adjustments are included.}
      - {name: adjustments, data_type: "decimal(18,2)", description: The part that is adjustments (корректировки).}

  - name: account_charges
    description: One row per item accrued in an account's charges register.
    config:
      meta: {day: trading_day, key: [trading_day, account, kind, reference]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: kind, data_type: string, description: "`futures_fee`, `options_fee`, `exit_payment`, a delivery penalty or fine, or the kind given in `other_charges`."}
      - {name: reference, data_type: string, description: "The charge's id, or the contract concerned."}
      - {name: amount, data_type: "decimal(18,2)", description: Negative when the account pays.}

  - name: payment_instructions
    description: >
      One row per settlement session and settlement code: the one net amount that moves.
    config:
      meta: {day: settle_day, key: [settle_day, settlement_code]}
    data_tests: [has_unique_key]
    columns:
      - {name: settle_day, data_type: date, description: Day of the session.}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: pool, data_type: string, description: "`ordinary` or `unified` (единый пул)."}
      - {name: vm, data_type: "decimal(18,2)", description: Variation margin of its accounts.}
      - {name: premium, data_type: "decimal(18,2)", description: Premium of its accounts.}
      - {name: charges, data_type: "decimal(18,2)", description: Charges of its accounts.}
      - {name: stock_market, data_type: "decimal(18,2)", description: Its stock-market obligations; zero for an ordinary code.}
      - {name: amount, data_type: "decimal(18,2)", description: Net amount to receive; negative to pay.}
      - {name: handed_over_at, data_type: timestamp, description: When a unified-pool code's margin passes to the stock market.}
      - {name: settles_at, data_type: timestamp, description: When the amount moves.}
