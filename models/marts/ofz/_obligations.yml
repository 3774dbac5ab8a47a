models:
  - name: ofz_futures_obligations
    description: >
      One row per account and basket future held at expiry: the report of futures obligations (отчёт об обязательствах
      по фьючерсным контрактам).
    config:
      meta: {day: trading_day, key: [contract, account], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: "T, the contract's last trading day."}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: lots, data_type: bigint, description: "Position at expiry, without a sign."}
      - {name: bonds, data_type: bigint, description: Bonds to deliver or receive.}
      - {name: settlement_price, data_type: "decimal(18,5)", description: Last settlement price (расчётная цена).}
      - {name: base_margin, data_type: "decimal(18,2)", description: Base margin (базовое ГО) a lot on T.}

  - name: ofz_notice_verdicts
    description: One row per seller's notice of an expired contract (отчёт о поставляемых выпусках).
    config:
      meta: {day: trading_day, key: [notice_id]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: "T, or the later day on which it came."}
      - {name: notice_id, data_type: string, description: Id of the notice.}
      - {name: sent_at, data_type: timestamp, description: Moscow time.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: bonds, data_type: bigint, description: Bonds named.}
      - {name: accepted_lots, data_type: bigint, description: Lots for which it counts.}
      - {name: is_valid, data_type: boolean, description: False if it is void.}
      - {name: reason, data_type: string, description: "Why it is void: `late`, `outside_basket`, `not_whole_lots` or `not_a_seller`. `beyond_position` if it is valid but cut short."}

  - name: ofz_obligations
    description: >
      One row per report, account, issue, counterparty and order window: the report of delivery obligations (отчёт об
      обязательствах по поставке). That of T+1 repeats what is left, so filter on a day before summing.
    config:
      meta: {day: trading_day, key: [trading_day, contract, account, issue, counterparty, order_window]}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
      - relationships: {arguments: {column_name: contract, to: ref('contracts'), field: contract}}
    columns:
      - {name: trading_day, data_type: date, description: "Day of the report: T or T+1."}
      - {name: delivery_day, data_type: date, description: Day on which the orders are due.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: counterparty, data_type: string, description: "The account paired with these lots (контрагент), or `MARKET`."}
      - {name: order_window, data_type: bigint, description: "Window (временной интервал) 1, 2 or 3."}
      - {name: opens_at, data_type: timestamp, description: Its first second.}
      - {name: closes_at, data_type: timestamp, description: Its last second.}
      - {name: participant_id, data_type: string, description: The account's stock-market participant (идентификатор участника торгов); null without a route.}
      - {name: client_code, data_type: string, description: Its client code there (краткий код клиента).}
      - {name: counterparty_participant_id, data_type: string, description: The counterparty's participant.}
      - {name: counterparty_client_code, data_type: string, description: The counterparty's client code.}
      - {name: lots, data_type: bigint, description: Lots to order. Do not sum across days.}
      - {name: bonds, data_type: bigint, description: The same in bonds. Do not sum across days.}
      - {name: price_pct, data_type: "decimal(18,4)", description: "Delivery price (цена поставки), percent of face value."}

  - name: ofz_order_verdicts
    description: One row per delivery order (заявка по поставке).
    config:
      meta: {day: trading_day, key: [order_id], live: true}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day on which it became active.}
      - {name: order_id, data_type: string, description: Order number (номер заявки).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: active_from, data_type: timestamp, description: The later of its placement and its activation.}
      - {name: cancelled_at, data_type: timestamp, description: "When it was taken off, if it was."}
      - {name: order_window, data_type: bigint, description: "Window 1, 2 or 3; null outside them."}
      - {name: bonds, data_type: bigint, description: Bonds ordered.}
      - {name: price_pct, data_type: "decimal(18,5)", description: Its price.}
      - {name: delivery_price_pct, data_type: "decimal(18,4)", description: The price that it had to have.}
      - {name: filled_bonds, data_type: bigint, description: "Bonds traded on it, as given or as the trades imply."}
      - {name: is_valid, data_type: boolean, description: Whether it meets the rules.}
      - {name: reason, data_type: string, description: "Why not: `outside_windows`, `no_obligation`, `not_whole_lots`, `wrong_price` or `withdrawn`."}
      - {name: covered_lots, data_type: bigint, description: "Unfilled lots of a valid order, which count towards its own window."}
      - {name: lapsed_at, data_type: timestamp, description: "The close of its window, if it stood unfilled until then."}

  - name: ofz_deadlines
    description: One row per deadline of a delivery and party bound by it.
    config:
      meta: {day: trading_day, key: [trading_day, contract, party, deadline]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day of the deadline.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: party, data_type: string, description: "An account, or `CLEARING_HOUSE`."}
      - {name: deadline, data_type: string, description: "An account's `route`, `notice`, `window_1` to `window_3` and `delivery`; the clearing house's `prices`, `futures_report`, `obligations_report` and `penalties`."}
      - {name: due_at, data_type: timestamp, description: Moscow time.}
      - {name: done_at, data_type: timestamp, description: "The first route, the last notice that counts, the last trade, or the publication."}
      - {name: due_lots, data_type: bigint, description: Lots that it concerns; null for the clearing house.}
      - {name: done_lots, data_type: bigint, description: "Those routed, named, ordered or delivered."}
      - {name: status, data_type: string, description: "`met`, `missed`, or `unrecorded` for a step of the clearing house that is not in `ofz_publications`."}
