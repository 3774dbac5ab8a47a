models:
  - name: client_calls
    description: >
      One row per moment of `account_limits` and account whose NPR1, net of the commission due, is below zero.
    config:
      meta: {day: trading_day, key: [moment, account], carry: last_day, live: true}
    data_tests: [has_unique_key]
    columns:
      - &trading_day {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - &moment {name: moment, data_type: timestamp, description: Moscow time.}
      - &account {name: account, data_type: string, description: Client account (код раздела).}
      - {name: npr1, data_type: "decimal(18,2)", description: NPR1 (НПР1) less the commission due at the previous close. Do not sum across moments.}
      - {name: npr2, data_type: "decimal(18,2)", description: NPR2 (НПР2) less the commission due at the previous close. Do not sum across moments.}
      - {name: action, data_type: string, description: "`notify`, or `close_out` if NPR2 is below zero too."}
      - {name: to_deposit, data_type: "decimal(18,2)", description: What brings NPR1 back to zero. Do not sum across moments.}
      - {name: since, data_type: timestamp, description: First moment of the unbroken run of rows.}
      - {name: close_out_since, data_type: timestamp, description: "First moment of that run at which NPR2 was below zero, if any."}
      - {name: close_by, data_type: timestamp, description: Deadline of a close-out.}

  - name: close_out_proposals
    description: One row per position to close or reduce, for each `close_out` of `client_calls`.
    config:
      meta: {day: trading_day, key: [moment, account, contract], live: true}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *moment
      - *account
      - &contract {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: held, data_type: bigint, description: The position; short is negative.}
      - {name: quantity, data_type: bigint, description: Contracts to buy; negative to sell.}
      - {name: price, data_type: "decimal(18,5)", description: The latest price.}
      - {name: released_margin, data_type: "decimal(18,2)", description: "What those contracts block at their own rate. Do not sum across moments."}

  - name: client_balances
    description: "One row per trading day and account: what it owes the broker, and what it is worth, at the close."
    config:
      meta: {day: trading_day, key: [trading_day, account], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *account
      - {name: client, data_type: string, description: "Its owner on that day; the account itself if none is given."}
      - {name: commission, data_type: "decimal(18,2)", description: The broker's commission (комиссия брокера) charged that day; negative.}
      - {name: commission_in_month, data_type: "decimal(18,2)", description: Charged so far that month; negative. Do not sum across days.}
      - {name: commission_collected, data_type: "decimal(18,2)", description: Collected that day; positive.}
      - {name: commission_due, data_type: "decimal(18,2)", description: Charged so far and not collected; positive. Do not sum across days.}
      - {name: equity, data_type: "decimal(18,2)", description: money_amount + net_option_value - commission_due. Do not sum across days.}
      - {name: may_withdraw, data_type: "decimal(18,2)", description: What the client may take out after the close. Do not sum across days.}

  - name: commissions
    description: "One row per trading day and account that was charged commission: how it came about. Amounts are positive."
    config:
      meta: {day: trading_day, key: [trading_day, account]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *account
      - {name: tariff, data_type: string, description: The account's tariff on that day.}
      - {name: traded, data_type: bigint, description: Contracts in its market trades.}
      - {name: fees, data_type: "decimal(18,2)", description: Exchange and clearing fees on those trades.}
      - {name: exercised, data_type: bigint, description: "Contracts closed by an expiry, a delivery, a payout, an exercise, an assignment or its own exit."}
      - {name: from_contracts, data_type: bigint, description: The tier that applied.}
      - {name: per_contract, data_type: "decimal(18,5)", description: That tier's rate for a contract traded.}
      - {name: fee_pct, data_type: "decimal(12,6)", description: That tier's percentage of the fees.}
      - {name: per_exercise, data_type: "decimal(18,5)", description: That tier's rate for a contract exercised.}
      - {name: monthly_minimum, data_type: "decimal(18,2)", description: The tariff's minimum for a month. Do not sum it.}
      - {name: on_contracts, data_type: "decimal(18,2)", description: "round(traded x per_contract, 2)."}
      - {name: on_fees, data_type: "decimal(18,2)", description: "round(fees x fee_pct / 100, 2)."}
      - {name: on_exercise, data_type: "decimal(18,2)", description: "round(exercised x per_exercise, 2)."}
      - {name: top_up, data_type: "decimal(18,2)", description: "What brings the month up to its minimum, on its last trading day."}
      - {name: charged, data_type: "decimal(18,2)", description: The sum of those four.}

  - name: position_results
    description: "One row per row of `positions`, in a book that has `clients`: entry price and results, first in, first out."
    config:
      meta: {day: trading_day, key: [trading_day, account, contract], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *account
      - *contract
      - {name: quantity, data_type: bigint, description: "Contracts in the open lots, which is the position. Do not sum across days."}
      - {name: average_price, data_type: "decimal(18,5)", description: "Average entry price of the open lots; empty if there are none."}
      - {name: open_result, data_type: "decimal(18,2)", description: Margin and premium that the open lots have earned so far. Do not sum across days.}
      - {name: brought_in, data_type: "decimal(18,2)", description: "The part of `open_result` that an opening position had `earned`. Do not sum across days."}
      - {name: realised_result, data_type: "decimal(18,2)", description: "All that the lots closed that day had earned, before fees and commission."}

  - name: closed_lots
    description: One row per pair of an opening and a closing trade, in a book that has `clients`.
    config:
      meta:
        day: trading_day
        key: [account, contract, opened_at, opened_by, opening_reference, closed_at, closed_by, closing_reference]
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day on which the lot was closed.}
      - *account
      - *contract
      - &quantity {name: quantity, data_type: bigint, description: Contracts; a short lot is negative.}
      - &opened_at {name: opened_at, data_type: timestamp, description: "Moment of the opening trade; for an opening position, the close of `as_of`."}
      - &opened_by {name: opened_by, data_type: string, description: "`trade`, `opening`, or the reason of a technical trade."}
      - &opening_reference {name: opening_reference, data_type: string, description: "Id of that trade or transfer, or the option or perpetual that opened the future."}
      - {name: opening_price, data_type: "decimal(18,5)", description: Entry price (цена открытия).}
      - {name: closed_at, data_type: timestamp, description: Moment of the closing trade.}
      - {name: closed_by, data_type: string, description: "`trade`, or the reason of a technical trade."}
      - {name: closing_reference, data_type: string, description: As for the opening.}
      - {name: closing_price, data_type: "decimal(18,5)", description: Price of the closing trade.}
      - {name: result, data_type: "decimal(18,2)", description: "All the margin and premium that these contracts earned, before fees and commission."}

  - name: open_lots
    description: One row per lot open at the last close, in a book that has `clients`.
    config:
      materialized: view
      meta: {key: [account, contract, opened_at, opened_by, opening_reference], stored: false}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: The last cleared day.}
      - *account
      - *contract
      - *quantity
      - &price {name: price, data_type: "decimal(18,5)", description: Entry price (цена открытия).}
      - *opened_at
      - *opened_by
      - *opening_reference
      - {name: result, data_type: "decimal(18,2)", description: Margin and premium that the lot has earned so far.}

  - name: contract_carry
    description: One row per cleared day and contract, in a book that has `clients`.
    config:
      meta: {day: trading_day, key: [trading_day, contract], carry: month}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *contract
      - {name: carried_vm, data_type: "decimal(18,2)", description: "Margin that one long contract earned by being carried through the day, with funding and dividends."}

  - name: lot_register
    description: >
      One row per lot as it stood at its first close, and again at the first close of each month while it is open.
      Nights carry lots by it. To see or sum them, use `open_lots`.
    config:
      meta: {day: trading_day, key: [trading_day, account, contract, last_unit], carry: month}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *account
      - *contract
      - {name: last_unit, data_type: bigint, description: "Contracts of the position registered that month, through this lot. Do not sum it."}
      - *quantity
      - *price
      - *opened_at
      - *opened_by
      - *opening_reference
      - {name: result_per_contract, data_type: "decimal(18,2)", description: "What each of its contracts has earned in this book, without `brought_in`. Do not sum it."}
      - {name: opened_quantity, data_type: bigint, description: "Contracts in the opening trade, without a sign. Do not sum it."}
      - {name: brought_in, data_type: "decimal(18,2)", description: "`earned` of an opening position, for all of `opened_quantity`. Do not sum it."}
