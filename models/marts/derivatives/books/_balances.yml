models:
  - name: balances
    description: >
      One row per trading day, session and account, from the account's first activity on. The settlement row shows
      margin, option value and collateral as at the previous close. For results that add up, use `daily_results`.
    config:
      meta: {day: trading_day, key: [trading_day, session, account], carry: last_day, large: true}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: trading_day, to: ref('dim_dates'), field: date}}
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
    columns:
      - &trading_day {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - &session {name: session, data_type: string, description: "`settlement` (расчётная сессия, 20:00) or `mtm` (mark-to-market, 23:50)."}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - &amount_beg {name: amount_beg, data_type: "decimal(18,2)", description: "Cash at the previous close, in both sessions' rows. Do not sum across days or sessions."}
      - &vm {name: vm, data_type: "decimal(18,2)", description: "Variation margin (вариационная маржа) paid at 20:00, with adjustments. Do not sum across sessions: both rows of a day show it."}
      - &premium {name: premium, data_type: "decimal(18,2)", description: "Premium (премия) paid at 20:00, with adjustments. Do not sum across sessions: both rows of a day show it."}
      - &charges {name: charges, data_type: "decimal(18,2)", description: "Fees and other charges (сборы) paid at 20:00, with adjustments. Do not sum across sessions: both rows of a day show it."}
      - &in_out_netto {name: in_out_netto, data_type: "decimal(18,2)", description: "Deposits less withdrawals (ввод-вывод): before 20:00 in the settlement row, all day in the mtm row. Do not sum across sessions: both rows of a day show it."}
      - &amount_end {name: amount_end, data_type: "decimal(18,2)", description: "Actual cash, without registers. Do not sum across days or sessions."}
      - &vm_mtm {name: vm_mtm, data_type: "decimal(18,2)", description: "Variation margin accrued and not yet paid. Do not sum across days or sessions."}
      - &premium_mtm {name: premium_mtm, data_type: "decimal(18,2)", description: "Premium accrued and not yet paid. Do not sum across days or sessions."}
      - &charges_mtm {name: charges_mtm, data_type: "decimal(18,2)", description: "Charges accrued and not yet paid. Do not sum across days or sessions."}
      - &collateral {name: collateral, data_type: "decimal(18,2)", description: "Pledged assets after haircuts (залоги). Do not sum across days or sessions."}
      - &net_option_value {name: net_option_value, data_type: "decimal(18,2)", description: "Value of premium options held (NOV). Do not sum across days or sessions."}
      - &money_amount {name: money_amount, data_type: "decimal(18,2)", description: "amount_end + registers + collateral (лимит). Do not sum across days or sessions."}
      - &initial_margin {name: initial_margin, data_type: "decimal(18,2)", description: "Initial margin (гарантийное обеспечение); a published figure wins. Do not sum across days or sessions."}
      - &money_free {name: money_free, data_type: "decimal(18,2)", description: "money_amount + net_option_value - initial_margin (свободные средства). Do not sum across days or sessions."}
      - &max_withdrawal {name: max_withdrawal, data_type: "decimal(18,2)", description: "The most that may be withdrawn (доступно к выводу). Do not sum across days or sessions."}
      - {name: delivery_margin, data_type: "decimal(18,2)", description: "The part of initial margin blocked for undelivered bond lots. Do not sum across days or sessions."}
      - &brokerage_firm {name: brokerage_firm, data_type: string, description: First four characters of the account (брокерская фирма).}
      - &clearing_firm {name: clearing_firm, data_type: string, description: First two characters of the account (расчётная фирма).}
      - &settlement_code {name: settlement_code, data_type: string, description: Settlement code (расчётный код) on that day.}

  - name: brokerage_firm_balances
    description: >
      One row per trading day, session and brokerage firm. Free money and the withdrawal limit are computed on the
      totals.
    config:
      meta: {day: trading_day, key: [trading_day, session, brokerage_firm]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *session
      - *brokerage_firm
      - *amount_beg
      - *vm
      - *premium
      - *charges
      - *in_out_netto
      - *amount_end
      - *vm_mtm
      - *premium_mtm
      - *charges_mtm
      - *collateral
      - *net_option_value
      - *money_amount
      - *initial_margin
      - *money_free
      - *max_withdrawal

  - name: clearing_firm_balances
    description: >
      One row per trading day, session and clearing firm. Free money and the withdrawal limit are computed on the
      totals.
    config:
      meta: {day: trading_day, key: [trading_day, session, clearing_firm]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *session
      - *clearing_firm
      - *amount_beg
      - *vm
      - *premium
      - *charges
      - *in_out_netto
      - *amount_end
      - *vm_mtm
      - *premium_mtm
      - *charges_mtm
      - *collateral
      - *net_option_value
      - *money_amount
      - *initial_margin
      - *money_free
      - *max_withdrawal

  - name: settlement_code_balances
    description: >
      One row per trading day, session and settlement code. Free money and the withdrawal limit are computed on the
      totals.
    config:
      meta: {day: trading_day, key: [trading_day, session, settlement_code]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *session
      - *settlement_code
      - *amount_beg
      - *vm
      - *premium
      - *charges
      - *in_out_netto
      - *amount_end
      - *vm_mtm
      - *premium_mtm
      - *charges_mtm
      - *collateral
      - *net_option_value
      - *money_amount
      - *initial_margin
      - *money_free
      - *max_withdrawal

  - name: collateral_values
    description: One row per trading day, account and pledged asset (залог).
    config:
      meta: {day: trading_day, key: [trading_day, account, asset]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: asset, data_type: string, description: Security or currency.}
      - {name: market_value, data_type: "decimal(18,2)", description: "Its latest valuation in roubles. Do not sum across days."}
      - {name: haircut_pct, data_type: "decimal(12,6)", description: Share that does not count (дисконт).}
      - {name: value, data_type: "decimal(18,2)", description: "What counts in limits. Do not sum across days."}
