models:
  - name: accounts
    description: One row per account listed or seen, as on the last cleared day.
    config:
      meta: {key: [account]}
    data_tests: [has_unique_key]
    columns:
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: name, data_type: string, description: "Client's name, if given."}
      - {name: clearing_firm, data_type: string, description: First two characters (расчётная фирма).}
      - {name: brokerage_firm, data_type: string, description: First four characters (брокерская фирма).}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: pool, data_type: string, description: "`ordinary` or `unified` (единый пул)."}
      - {name: client, data_type: string, description: "Its owner; the account itself if none is given."}
      - {name: tariff, data_type: string, description: "Its commission tariff, if any."}
      - {name: closed_on, data_type: date, description: "Its last day, if it is closed."}

  - name: contracts
    description: >
      One row per contract, as on the last cleared day. `contract_days` has the terms of each day.
    config:
      meta: {key: [contract]}
    data_tests: [has_unique_key]
    columns:
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: alias, data_type: string, description: Its other code.}
      - {name: kind, data_type: string, description: "`future`, `perpetual`, `margined_option` or `premium_option`."}
      - {name: asset_class, data_type: string, description: Class of its underlying.}
      - {name: underlying, data_type: string, description: Underlying instrument (базовый актив).}
      - {name: lot, data_type: "decimal(18,5)", description: Units in one contract (лот).}
      - {name: tick_size, data_type: "decimal(18,5)", description: Price step (шаг цены).}
      - {name: tick_value, data_type: "decimal(18,8)", description: "Worth of a step, in `tick_currency`."}
      - {name: tick_currency, data_type: string, description: Currency of the tick value.}
      - {name: expiry_date, data_type: date, description: Last trading day.}
      - {name: expiry_time, data_type: string, description: "`14:00`, `19:00`, or `unknown` where it is not established."}
      - {name: settlement, data_type: string, description: "`cash` (расчётный) or `delivery` (поставочный)."}
      - {name: option_type, data_type: string, description: "`call` or `put`."}
      - {name: strike, data_type: "decimal(18,5)", description: Strike (страйк).}
      - {name: exercise_style, data_type: string, description: "`american` or `european`, if given."}
      - {name: k1_pct, data_type: "decimal(12,6)", description: "A perpetual's dead band, in percent."}
      - {name: k2_pct, data_type: "decimal(12,6)", description: "A perpetual's funding cap, in percent."}
      - {name: clearings_before_delivery, data_type: bigint, description: "The old `num_clr_2delivery`, halved and rounded up for one clearing a day."}
      - {name: asset, data_type: string, description: Family of contracts (код базового актива).}
      - {name: delivery_date, data_type: date, description: Day of execution (день исполнения).}

  - name: calendar
    description: One row per date of the known calendar, and on to a month past the last cleared day.
    config:
      meta: {key: [date]}
    data_tests: [has_unique_key]
    columns:
      - {name: date, data_type: date, description: Calendar date.}
      - {name: status, data_type: string, description: "`trading`, `weekend_session` (сессия выходного дня) or `closed`."}
      - {name: is_settlement_day, data_type: boolean, description: Whether registers are paid that day.}
      - {name: is_assumed, data_type: boolean, description: "True where no calendar lists the date, so its status is assumed."}
      - {name: trading_day, data_type: date, description: The trading day to which this date's events belong.}
      - {name: previous_trading_day, data_type: date, description: Last trading day before the date.}
      - {name: next_settlement_day, data_type: date, description: First settlement day after the date.}

  - name: clearing_sessions
    description: One row per cleared day of the derivatives market.
    config:
      meta: {day: trading_day, key: [trading_day], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: book, data_type: string, description: "`market` for a whole-market book, `member` for a member's."}
      - {name: first_market_day, data_type: date, description: "First day so far on which `MARKET` took a side."}
      - {name: previous_trading_day, data_type: date, description: The trading day before.}
      - {name: is_settlement_day, data_type: boolean, description: Whether registers were paid.}
      - {name: next_settlement_day, data_type: date, description: When this day's registers are paid.}
      - {name: settlement_session_at, data_type: timestamp, description: Moment of the settlement session (расчётная сессия).}
      - {name: mtm_session_at, data_type: timestamp, description: Start of the mark-to-market session.}
