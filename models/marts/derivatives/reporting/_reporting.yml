models:
  - name: report_schedule
    description: >
      One row per date of the calendar and thing due for it (регламент отчётов), for days to come as well.
    config:
      meta: {key: [report_date, deliverable]}
    data_tests: [has_unique_key]
    columns:
      - {name: report_date, data_type: date, description: Date of the session.}
      - &trading_day {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: deliverable, data_type: string, description: "`settlement_prices`, or the package `SETTLE`, `FO` or `EXCHANGEHLD`."}
      - {name: file_name, data_type: string, description: The package's file; null for prices.}
      - {name: session_at, data_type: timestamp, description: The fixing or clearing session that it follows; null for a weekend.}
      - {name: due_at, data_type: timestamp, description: "Deadline, in Moscow time."}

  - name: fee_rates
    description: >
      One row per trading day and asset class, with the tariff (тариф) in force, in percent of `fee_base` in
      `contract_days`. A fee in `contract_rates` or on the trade takes its place.
    config:
      meta: {day: trading_day, key: [trading_day, asset_class]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: asset_class, data_type: string, description: As in `contracts`.}
      - {name: taker_exchange_pct, data_type: "decimal(12,6)", description: Exchange fee (биржевой сбор) of the taker.}
      - {name: taker_clearing_pct, data_type: "decimal(12,6)", description: Clearing fee (клиринговая комиссия) of the taker.}
      - {name: negotiated_exchange_pct, data_type: "decimal(12,6)", description: Exchange fee of each side of a negotiated trade.}
      - {name: negotiated_clearing_pct, data_type: "decimal(12,6)", description: Clearing fee of each side of a negotiated trade.}
      - {name: exercise_pct, data_type: "decimal(12,6)", description: Fee for performing a future.}
      - {name: perpetual_exercise_pct, data_type: "decimal(12,6)", description: Fee for an exit from a perpetual.}
      - {name: forced_exit_pct, data_type: "decimal(12,6)", description: Payment for an unmatched exit order.}
      - {name: minimum_clearing_fee, data_type: "decimal(18,2)", description: "Least clearing fee of a contract, in roubles."}

  - name: fee_registers
    description: >
      One row per trading day, session and account with trading fees paid that day or still unpaid. They are the part of
      `charges` and `charges_mtm` in `balances` that is fees, but positive when paid.
    config:
      meta: {day: trading_day, key: [trading_day, session, account], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: session, data_type: string, description: "`settlement` or `mtm`."}
      - {name: futures_fee, data_type: "decimal(18,2)", description: Fees on futures (сбор по фьючерсам) paid at 20:00.}
      - {name: futures_fee_mtm, data_type: "decimal(18,2)", description: Fees on futures accrued and not yet paid.}
      - {name: options_fee, data_type: "decimal(18,2)", description: Fees on options (сбор по опционам) paid at 20:00.}
      - {name: options_fee_mtm, data_type: "decimal(18,2)", description: Fees on options accrued and not yet paid.}
      - {name: exchange_fee, data_type: "decimal(18,2)", description: The exchange's part (биржевой сбор) of the fees paid.}
      - {name: exchange_fee_mtm, data_type: "decimal(18,2)", description: The exchange's part of the fees not yet paid.}
      - {name: clearing_fee, data_type: "decimal(18,2)", description: The clearing house's part (клиринговая комиссия) of the fees paid.}
      - {name: clearing_fee_mtm, data_type: "decimal(18,2)", description: The clearing house's part of the fees not yet paid.}
      - &account {name: account, data_type: string, description: Client account (код раздела).}
      - {name: brokerage_firm, data_type: string, description: First four characters of the account (брокерская фирма).}
      - {name: clearing_firm, data_type: string, description: First two characters of the account (расчётная фирма).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код) on that day.}

  - name: payment_items
    description: >
      One row per trading day and payment (платёж) other than margin and premium that was made that day or is still due
      at its close. A charge repeats on each day from its accrual to its payment, so sum one day at a time.
    config:
      meta: {day: trading_day, key: [trading_day, account, event, kind, reference, accrued_on], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *account
      - {name: event, data_type: string, description: "The journal event that pays it: `cash_movement`, `charges_settlement` or `<register>_adjustment`."}
      - {name: kind, data_type: string, description: "`deposit`, `withdrawal`, `<register>_adjustment`, `opening_charges`, or a kind of `account_charges`."}
      - {name: reference, data_type: string, description: "Id of the input row, or the contract concerned."}
      - {name: accrued_on, data_type: date, description: Day on which a charge accrued; null for what is paid at once.}
      - {name: settle_day, data_type: date, description: Day on which cash moves (дата исполнения).}
      - {name: amount, data_type: "decimal(18,2)", description: Negative when the account pays.}

  - name: payment_kinds
    description: One row per kind of payment, in the list that `pay` and `charges` share (справочник видов платежей).
    config:
      meta: {key: [kind]}
    data_tests: [has_unique_key]
    columns:
      - {name: kind, data_type: string, description: As in `payment_items`. An unlisted kind is reported as `other_charge`.}
      - {name: type_pay, data_type: bigint, description: Its number in the reports.}
      - {name: name, data_type: string, description: Its name in the reports.}

  - name: report_subscriptions
    description: One row per account and period in which it gets a `monsettlcl` report.
    config:
      meta: {key: [account, valid_from]}
    data_tests: [has_unique_key]
    columns:
      - *account
      - {name: valid_from, data_type: date, description: First day.}
      - {name: valid_to, data_type: date, description: The day after the last.}

  - name: weekend_trades
    description: >
      One row per trade of a weekend session (сессия выходного дня), once that session is over, whether cleared yet or not.
    config:
      meta: {day: trading_day, key: [trade_id]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day that clears it.}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: traded_at, data_type: timestamp, description: Moscow time.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: buyer, data_type: string, description: "Account, or `MARKET`."}
      - {name: seller, data_type: string, description: "Account, or `MARKET`."}
      - {name: price, data_type: "decimal(18,5)", description: Trade price.}
      - {name: quantity, data_type: bigint, description: Contracts.}
      - {name: taker, data_type: string, description: "`buyer`, `seller`, `negotiated` or null."}
