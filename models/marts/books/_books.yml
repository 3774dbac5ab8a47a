models:
  - name: journal
    description: >
      One row per leg (проводка). Every money or securities event of every market is an entry whose legs sum
      to zero in each asset. Unlike other marts it shows the other side too: `MARKET`, `CLEARING_HOUSE`, and
      `EXTERNAL` for what enters or leaves the books.
    config:
      meta: {day: trading_day, key: [market, trading_day, entry, event, account, ledger, asset, reference]}
    columns:
      - {name: market, data_type: string, description: "`derivatives`, `ofz`, `kase` or `fx`."}
      - {name: trading_day, data_type: date, description: Day on which the entry is booked.}
      - {name: entry, data_type: string, description: Names the entry within its market and day.}
      - {name: event, data_type: string, description: "What happened, such as `variation_margin` or `cash_movement`."}
      - {name: account, data_type: string, description: Whose leg it is.}
      - {name: ledger, data_type: string, description: "Where it lands: `cash`, a register (`vm`, `premium`, `charges`), or a market's own ledger."}
      - {name: asset, data_type: string, description: "Currency, metal or security. Never sum across assets."}
      - {name: amount, data_type: "decimal(18,2)", description: Signed from the account's side.}
      - {name: booked_at, data_type: timestamp, description: "Moment from which the leg counts, in the market's time."}
      - {name: reference, data_type: string, description: "Id of the input row behind the leg, where there is just one."}

  - name: cleared_days
    description: One row per market and trading day that has been cleared.
    config:
      meta: {day: trading_day, key: [market, trading_day], carry: history}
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
      - {name: amount, data_type: "decimal(18,2)", description: Money at stake; zero where there is none.}
      - {name: message, data_type: string, description: "What happened, in a sentence."}
