models:
  - name: journal
    description: >
      One row per leg (проводка). Every money or securities event of every market is an entry whose legs sum
      to zero in each asset. Unlike other marts it shows the other side too: `MARKET`, `CLEARING_HOUSE`, `BROKER`
      for commission, and `EXTERNAL` for what enters or leaves the books.
    config:
      meta: {day: trading_day, key: [market, trading_day, entry, event, account, ledger, asset, reference]}
    data_tests: [has_unique_key]
    columns:
      - {name: market, data_type: string, description: "`derivatives`, `ofz`, `kase` or `fx`."}
      - {name: trading_day, data_type: date, description: Day on which the entry is booked.}
      - {name: entry, data_type: string, description: Names the entry within its market and day.}
      - {name: event, data_type: string, description: "What happened, such as `variation_margin` or `cash_movement`."}
      - {name: account, data_type: string, description: Whose leg it is.}
      - {name: ledger, data_type: string, description: "Where it lands: `cash`, a register (`vm`, `premium`, `charges`), `commission`, or a market's own ledger."}
      - {name: asset, data_type: string, description: "Currency, metal or security. Never sum across assets."}
      - {name: amount, data_type: "decimal(18,2)", description: Signed from the account's side.}
      - {name: booked_at, data_type: timestamp, description: "Moment from which the leg counts, in the market's time."}
      - {name: reference, data_type: string, description: "Id of the input row behind the leg, where there is just one."}

  - name: cleared_days
    description: One row per market and trading day that has been cleared.
    config:
      meta: {day: trading_day, key: [market, trading_day], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: market, data_type: string, description: The market.}
      - {name: trading_day, data_type: date, description: The cleared day (торговый день).}

  - name: exceptions
    description: One row per event that needs a person but does not stop the clearing.
    config:
      meta: {day: trading_day, key: [market, trading_day, kind, account, instrument, reference]}
    columns:
      - {name: market, data_type: string, description: The market.}
      - {name: trading_day, data_type: date, description: Day to which the event belongs.}
      - {name: kind, data_type: string, description: "Such as `margin_call` or `fallback_price`."}
      - {name: account, data_type: string, description: "Account or settlement code concerned, if any."}
      - {name: instrument, data_type: string, description: "Contract or instrument concerned, if any."}
      - {name: reference, data_type: string, description: "Id of the input row concerned, if any."}
      - {name: amount, data_type: "decimal(18,2)", description: "Money at stake; zero where there is none, and empty if it lacked a price."}
      - {name: message, data_type: string, description: "What happened, in a sentence."}

  - name: timeline
    description: >
      One row per step of each market's last whole day and of its next day: how far the market has got, what comes
      next and what it waits for. Every run replaces it.
    config:
      meta: {key: [market, trading_day, step]}
    data_tests: [has_unique_key]
    columns:
      - {name: market, data_type: string, description: The market.}
      - {name: trading_day, data_type: date, description: Day to which the step belongs.}
      - {name: step, data_type: string, description: "Such as `settlement_session`."}
      - {name: due_at, data_type: timestamp, description: "When the timetable has it, in the market's time."}
      - {name: state, data_type: string, description: "`done`; `waiting`, if its time has passed but its data has not come; or `later`."}
      - {name: waits_for, data_type: string, description: The data that a waiting step lacks.}

  - name: payments_due
    description: >
      One row per coming settlement day, market, account and asset: what will be paid or received, as known now.
      Sum it by settlement code to see what to fund. Every run replaces it. OFZ penalties are part of derivatives.
    config:
      meta: {key: [settle_day, market, settlement_code, account, asset]}
    data_tests: [has_unique_key]
    columns:
      - {name: settle_day, data_type: date, description: Day on which it settles.}
      - {name: market, data_type: string, description: The market.}
      - {name: settlement_code, data_type: string, description: "Who pays or receives (расчётный код). KASE has none, and settles by account."}
      - {name: account, data_type: string, description: "The account, if the amount is one account's. A pool obligation has none."}
      - {name: asset, data_type: string, description: "Currency, metal or security. Never sum across assets."}
      - {name: amount, data_type: "decimal(18,2)", description: Negative if the code pays.}
      - {name: handover_amount, data_type: "decimal(18,2)", description: "The part of `amount` that a unified pool passes to the stock market that morning. Do not add it to `amount`."}
      - {name: handover_at, data_type: timestamp, description: When that part passes.}
