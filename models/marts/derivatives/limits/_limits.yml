models:
  - name: account_limits
    description: >
      One row per moment and account: 14:00, 19:00, 20:00, 23:50, any moment in `limit_requests`, and on an open day the
      moment at which the run ended. The 23:50 row has the day's events but precedes their booking.
    config:
      meta: {day: trading_day, key: [moment, account], live: true}
    data_tests: [has_unique_key]
    columns:
      - &trading_day {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - &moment {name: moment, data_type: timestamp, description: Moscow time; events of that very second count.}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - &settlement_code {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - &is_cleared {name: is_cleared, data_type: boolean, description: False for a moment of the day not yet cleared.}
      - &money_amount {name: money_amount, data_type: "decimal(18,2)", description: "Cash, unpaid registers and collateral at that moment (лимит). Do not sum across moments."}
      - {name: collateral, data_type: "decimal(18,2)", description: "The part of it that is pledged assets (залоги). Do not sum across moments."}
      - {name: registers, data_type: "decimal(18,2)", description: "The part of it that is accrued and unpaid (регистры МТМ). Do not sum across moments."}
      - &vm_reserve {name: vm_reserve, data_type: "decimal(18,2)", description: "Result of contracts that expired earlier in the day, not yet booked. Do not sum across moments."}
      - &net_option_value {name: net_option_value, data_type: "decimal(18,2)", description: "Premium options at the latest prices (NOV). Do not sum across moments."}
      - &unbooked_premium {name: unbooked_premium, data_type: "decimal(18,2)", description: "Premium on the day's trades in options still alive. Do not sum across moments."}
      - &initial_margin {name: initial_margin, data_type: "decimal(18,2)", description: "Margin on the positions held at that moment (гарантийное обеспечение). Do not sum across moments."}
      - &released_margin {name: released_margin, data_type: "decimal(18,2)", description: "Margin released by the day's expiries so far. Do not sum across moments."}
      - &money_free {name: money_free, data_type: "decimal(18,2)", description: "money_amount + vm_reserve + net_option_value + unbooked_premium - initial_margin (свободные средства). Do not sum across moments."}
      - &rmt_vm {name: rmt_vm, data_type: "decimal(18,2)", description: "Result of closing everything at the latest prices (текущая переоценка), vm_reserve included. Do not sum across moments."}
      - &rmt_im {name: rmt_im, data_type: "decimal(18,2)", description: "Margin if the positions were opened now. Do not sum across moments."}
      - &npr1 {name: npr1, data_type: "decimal(18,2)", description: "money_amount + rmt_vm - rmt_im (НПР1). Do not sum across moments."}
      - &npr2 {name: npr2, data_type: "decimal(18,2)", description: "money_amount + rmt_vm - rmt_im / 2 (НПР2). Do not sum across moments."}
      - &max_withdrawal {name: max_withdrawal, data_type: "decimal(18,2)", description: "The most that may be withdrawn at that moment (доступно к выводу). Do not sum across moments."}
      - {name: commission_due, data_type: "decimal(18,2)", description: "Commission owed to the broker at the previous close. No column above is net of it. Do not sum across moments."}
      - {name: may_withdraw, data_type: "decimal(18,2)", description: "What the broker lets the client take out: max(0, min(max_withdrawal, npr1) - commission_due). Do not sum across moments."}

  - name: settlement_code_limits
    description: >
      One row per moment and settlement code: the totals of `account_limits`.
    config:
      meta: {day: trading_day, key: [moment, settlement_code], live: true}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *moment
      - *settlement_code
      - *is_cleared
      - *money_amount
      - *vm_reserve
      - *net_option_value
      - *unbooked_premium
      - *initial_margin
      - *released_margin
      - *money_free
      - *rmt_vm
      - *rmt_im
      - *npr1
      - *npr2
      - *max_withdrawal

  - name: margin_calls
    description: >
      One row per margin call (маржинальное требование) and trading day, from the day it is made to the day it is
      repaid.
    config:
      meta: {day: trading_day, key: [trading_day, settlement_code, called_on], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - *settlement_code
      - {name: called_on, data_type: date, description: Day whose mark-to-market session made the call.}
      - {name: amount, data_type: "decimal(18,2)", description: "Amount called. It never changes. Do not sum across days."}
      - {name: outstanding, data_type: "decimal(18,2)", description: "What is still unpaid at that day's close. Only net deposits lower it. Do not sum across days."}
      - {name: deadline, data_type: timestamp, description: When it is due.}
      - {name: status, data_type: string, description: "`open`, `overdue` or `repaid`."}
      - {name: paid_late, data_type: "decimal(18,2)", description: What was repaid that day after the deadline.}
      - {name: is_late, data_type: boolean, description: "Whether the deadline passed with the call not repaid in full, even if it has been since."}
