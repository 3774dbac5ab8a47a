models:
  - name: fx_trade_legs
    description: >
      One row per trade, side and leg: what is exchanged, and when. A swap and a basket have two legs.
    config:
      meta: {day: trading_day, key: [trading_day, trade_id, side, leg]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: leg, data_type: bigint, description: "1, or 2 for a swap's far leg and a basket's second currency."}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: leg_instrument, data_type: string, description: "The leg's pair and tenor, such as `USDRUB_TOM`."}
      - {name: value_date, data_type: date, description: Settlement date (дата исполнения).}
      - {name: rate, data_type: "decimal(18,6)", description: Rate of the leg (курс). Both legs of a basket show the basket's price.}
      - {name: base_asset, data_type: string, description: Currency or metal traded (валюта лота).}
      - {name: base_amount, data_type: "decimal(18,2)", description: Of it; positive if this side receives. Do not sum across assets.}
      - {name: quote_asset, data_type: string, description: Currency paid for it (сопряжённая валюта).}
      - {name: quote_amount, data_type: "decimal(18,2)", description: Of it; positive if this side receives. Do not sum across assets.}

  - name: fx_obligations
    description: >
      One row per day, settlement code, value date and asset: the net obligation or claim (нетто-обязательство,
      нетто-требование) at the end of that day, or so far on the open day. It shows each day until it falls due, so
      filter on a day or on `due`.
    config:
      meta: {day: trading_day, key: [trading_day, settlement_code, value_date, asset], carry: last_day, live: true}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: settlement_code, to: ref('dim_accounts'), field: account}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: value_date, data_type: date, description: Settlement date (дата исполнения).}
      - {name: asset, data_type: string, description: "Currency, or metal in grams. Never sum across assets."}
      - {name: amount_beg, data_type: "decimal(18,2)", description: Net of earlier days' trades. Do not sum across days or assets.}
      - {name: traded, data_type: "decimal(18,2)", description: Net of this day's trades.}
      - {name: amount_end, data_type: "decimal(18,2)", description: Their sum; negative if the code delivers. Do not sum across days or assets.}
      - {name: status, data_type: string, description: "`open`, or `due` on the day when it is final and settles."}
      - {name: early_settlement_at, data_type: timestamp, description: From when it settles early (ранние расчёты). Set on the value date only.}
      - {name: early_settlement_item, data_type: string, description: Item of the timetable (пункт) behind that time.}
