models:
  - name: fx_windows
    description: >
      One row per day, member, instrument and mode: when that member may trade (время торгов), after its own
      instructions and the holidays.
    config:
      meta: {day: trading_day, key: [trading_day, member, instrument, mode], live: true}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: mode, data_type: string, description: "`order_book`, `negotiated`, `one_code` (negotiated within one settlement code), `additional_first` or `additional_second`."}
      - {name: status, data_type: string, description: "`open`, or why it is shut all day: `holiday`, `market_closed` or `not_listed`."}
      - {name: opens_at, data_type: timestamp, description: "Start of the window, inclusive; null if it is shut all day."}
      - {name: closes_at, data_type: timestamp, description: "End of the window, exclusive; null if it is shut all day."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) that ends the window.}

  - name: fx_trade_verdicts
    description: >
      One row per trade: whether it was made within the windows of both sides. It is booked either way.
    config:
      meta: {day: trading_day, key: [trading_day, trade_id], live: true}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: traded_at, data_type: timestamp, description: "Moment of the trade, in Moscow time."}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: mode, data_type: string, description: "`order_book`, `negotiated`, `one_code` (negotiated within one settlement code), `additional_first` or `additional_second`."}
      - {name: is_allowed, data_type: boolean, description: Whether the timetable allows it.}
      - {name: verdict, data_type: string, description: "`allowed`, `too_early`, `too_late`, `holiday`, `market_closed` or `not_listed`."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) that decides; null if the instrument is shut all day.}
      - {name: member, data_type: string, description: The member whose window closes first; the buyer's if they close together.}
      - {name: opens_at, data_type: timestamp, description: "Start of the window, inclusive; null if it is shut all day."}
      - {name: closes_at, data_type: timestamp, description: "End of the window, exclusive; null if it is shut all day."}

  - name: fx_order_verdicts
    description: >
      One row per order: whether its member's window and its channel allow it.
    config:
      meta: {day: trading_day, key: [trading_day, order_id], live: true}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: order_id, data_type: string, description: Order number (номер заявки).}
      - {name: placed_at, data_type: timestamp, description: "Moment of the order, in Moscow time."}
      - {name: account, data_type: string, description: Account (торговый счёт).}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: mode, data_type: string, description: "`order_book`, `negotiated`, `one_code` (negotiated within one settlement code), `additional_first` or `additional_second`."}
      - {name: channel, data_type: string, description: "`fx_terminal` or `derivatives_terminal` (РМ СР)."}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: price, data_type: "decimal(18,6)", description: "The rate (курс), or a swap's difference."}
      - {name: quantity, data_type: "decimal(18,2)", description: "Units of currency, grams of metal or baskets."}
      - {name: ended_at, data_type: timestamp, description: "When it was filled or withdrawn, as delivered."}
      - {name: is_allowed, data_type: boolean, description: Whether the timetable allows it.}
      - {name: verdict, data_type: string, description: "`allowed`, `too_early`, `too_late`, `paused`, `holiday`, `market_closed` or `not_listed`."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) that decides; null if the instrument is shut all day.}

  - name: fx_cancelled_orders
    description: >
      One row per order from a derivatives terminal that was still active at a pause or the close (снятие заявок).
    config:
      meta: {day: trading_day, key: [trading_day, order_id]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: order_id, data_type: string, description: Order number (номер заявки).}
      - {name: member, data_type: string, description: Trading member (участник торгов).}
      - {name: instrument, data_type: string, description: "Instrument (инструмент), under its own code whichever alias was given."}
      - {name: placed_at, data_type: timestamp, description: "Moment of the order, in Moscow time."}
      - {name: cancelled_at, data_type: timestamp, description: When the exchange removes it.}
      - {name: reason, data_type: string, description: "`pause` or `close`."}
      - {name: item, data_type: string, description: Item of the timetable (пункт) that sets that moment.}
