models:
  - name: ofz_window_states
    description: >
      One row per delivery day, contract, account, issue and order window (временной интервал) with lots due: what has
      been done in it, and what is missing. On the open day it shows the state so far.
    config:
      meta: {day: trading_day, key: [trading_day, contract, account, issue, order_window], live: true}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day of delivery.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: order_window, data_type: bigint, description: "Window 1, 2 or 3."}
      - {name: opens_at, data_type: timestamp, description: Its first second.}
      - {name: closes_at, data_type: timestamp, description: Its last second.}
      - {name: state, data_type: string, description: "`later`, `open` or `closed`."}
      - {name: due_lots, data_type: bigint, description: Lots to be ordered in it.}
      - {name: delivered_lots, data_type: bigint, description: Lots traded in it.}
      - {name: covered_lots, data_type: bigint, description: Unfilled lots of valid orders in it.}
      - {name: undelivered_lots, data_type: bigint, description: Lots of the issue that the account has still to deliver after it. Do not sum across windows.}
      - {name: gap_lots, data_type: bigint, description: Lots due that were neither traded nor covered in it.}

  - name: ofz_performance
    description: >
      One row per day from T to T+2, contract, account and issue (исполнение обязательств). On each day the lots
      delivered to date, failed and open make the position.
    config:
      meta: {day: trading_day, key: [trading_day, contract, account, issue]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: stage, data_type: bigint, description: "Trading days since T: 0, 1 or 2."}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: position_lots, data_type: bigint, description: "Lots of this issue at expiry, or when the books opened. Do not sum across days."}
      - {name: due_lots, data_type: bigint, description: Lots to be delivered that day.}
      - {name: delivered_lots, data_type: bigint, description: Lots delivered that day.}
      - {name: covered_lots, data_type: bigint, description: Undelivered lots for which the account is not at fault.}
      - {name: at_fault_lots, data_type: bigint, description: The sum of its gaps in the day's windows but at most its undelivered lots.}
      - {name: delivered_to_date_lots, data_type: bigint, description: Lots delivered that day or before. Do not sum across days.}
      - {name: failed_lots, data_type: bigint, description: Lots whose obligation ended undelivered on T+2.}
      - {name: open_lots, data_type: bigint, description: Lots still to be delivered after that day. Do not sum across days.}

  - name: ofz_penalties
    description: >
      One row per day, contract, issue, payer, counterparty and receiver: a penalty (пеня) of T+1 or a fine (штраф) of
      T+2. `account_charges` has the same money signed from each account's side.
    config:
      meta: {day: trading_day, key: [trading_day, contract, issue, payer, counterparty, receiver]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day on which it accrues; it is paid in the next settlement session.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: kind, data_type: string, description: "`penalty` or `fine`."}
      - {name: payer, data_type: string, description: "The account at fault (недобросовестная сторона), or `MARKET`."}
      - {name: counterparty, data_type: string, description: The other side of the lots.}
      - {name: receiver, data_type: string, description: "The counterparty, or `CLEARING_HOUSE` if that is at fault too."}
      - {name: lots, data_type: bigint, description: Lots charged.}
      - {name: base_margin, data_type: "decimal(18,2)", description: Base margin (базовое ГО) a lot on T.}
      - {name: rate_pct, data_type: "decimal(18,6)", description: Percent of it that is charged.}
      - {name: amount_per_lot, data_type: "decimal(18,2)", description: "That share, rounded."}
      - {name: credited_lots, data_type: bigint, description: Lots of a fine on which the payer has paid the penalty.}
      - {name: credit, data_type: "decimal(18,2)", description: "That penalty, which is taken off."}
      - {name: amount, data_type: "decimal(18,2)", description: What the payer pays the receiver; never negative.}

  - name: ofz_margins
    description: >
      One row per day from T to T+2, contract and account: margin (гарантийное обеспечение) blocked for delivery and
      released, at the mark-to-market session.
    config:
      meta: {day: trading_day, key: [trading_day, contract, account]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: base_margin, data_type: "decimal(18,2)", description: Base margin (базовое ГО) a lot on T.}
      - {name: blocked_beg, data_type: "decimal(18,2)", description: Blocked at the start of the day. Do not sum across days.}
      - {name: newly_blocked, data_type: "decimal(18,2)", description: "Taken over from the future on T, or from the opening lots."}
      - {name: released_on_delivery, data_type: "decimal(18,2)", description: Released (высвобождено) for lots delivered.}
      - {name: released_on_failure, data_type: "decimal(18,2)", description: Released on T+2 for lots that failed.}
      - {name: blocked_end, data_type: "decimal(18,2)", description: "Blocked after the session; part of `balances.initial_margin`. Do not sum across days."}
      - {name: open_lots, data_type: bigint, description: Lots for which it stays blocked. Do not sum across days.}
