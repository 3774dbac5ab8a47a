models:
  - name: fx_extract_lines
    description: >
      One row per trade and side: the extract from the trade register (выписка из реестра сделок) in which that
      side's member receives it. Both legs of a swap or a basket go together. It appears once it is issued.
    config:
      meta: {day: trading_day, key: [trading_day, trade_id, side]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: account, data_type: string, description: Account (торговый счёт).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: traded_at, data_type: timestamp, description: "Moment of the trade, in Moscow time."}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: mode, data_type: string, description: "`order_book`, `negotiated`, `one_code` (negotiated within one settlement code), `additional_first` or `additional_second`."}
      - {name: price, data_type: "decimal(18,6)", description: "The rate (курс), or a swap's difference."}
      - {name: quantity, data_type: "decimal(18,2)", description: "Units of currency, grams of metal or baskets. Do not sum across sides."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) under which it is issued.}
      - {name: timing, data_type: string, description: "`from` if `due_at` is the earliest moment of issue, `by` if it is the deadline."}
      - {name: due_at, data_type: timestamp, description: When the document is issued.}

  - name: fx_documents
    description: >
      One row per document that a member is owed for a day (выдача документов по итогам торгов), from when it is issued.
    config:
      meta: {day: trading_day, key: [trading_day, member, document, item, timing, due_at]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: document, data_type: string, description: "`trade_extract`, `surcharge_report`, `order_register`, `confirmations` or `analytic_trades`."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) under which it is issued.}
      - {name: timing, data_type: string, description: "`from` if `due_at` is the earliest moment of issue, `by` if it is the deadline."}
      - {name: due_at, data_type: timestamp, description: When the document is issued.}
      - {name: row_count, data_type: bigint, description: "Trade sides, legs, surcharges or orders in it."}

  - name: fx_surcharge_reports
    description: >
      One row per day and account that owes the surcharge (дополнительный комиссионный сбор, ДКС).
    config:
      meta: {day: trading_day, key: [trading_day, account]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: account, data_type: string, description: Account (торговый счёт).}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: amount, data_type: "decimal(18,2)", description: "Roubles; negative, since the account pays."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) under which it is issued.}
      - {name: timing, data_type: string, description: "`from` if `due_at` is the earliest moment of issue, `by` if it is the deadline."}
      - {name: due_at, data_type: timestamp, description: When the document is issued.}
