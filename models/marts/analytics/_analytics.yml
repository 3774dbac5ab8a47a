models:
  - name: daily_results
    description: >
      One row per day, market, account, instrument, component and currency: what the account earned or was charged.
      Each amount is here once, so any sum within one currency is a true result.
    config:
      meta:
        large: true
        day: trading_day
        key: [trading_day, market, account, instrument, component, asset, paid_on]
        few_values: [market, component, asset]
        derived:
          account_key: concat(market, ':', account)
          instrument_key: concat(market, ':', coalesce(instrument, ''))
    data_tests: &joins_its_dimensions
      # Only a change of the SQL could fail these three, so the demo is enough to test them.
      - has_unique_key: &on_the_demo {config: {enabled: "{{ (var('clearing_inputs', 'demo') == 'demo') | as_bool }}"}}
      - not_null: {arguments: {column_name: account_key}, <<: *on_the_demo}
      - not_null: {arguments: {column_name: instrument_key}, <<: *on_the_demo}
      - relationships: {arguments: {column_name: trading_day, to: ref('dim_dates'), field: date}}
      - relationships: {arguments: {column_name: account_key, to: ref('dim_accounts'), field: account_key}}
      - relationships: {arguments: {column_name: instrument_key, to: ref('dim_instruments'), field: instrument_key}}
    columns:
      - {name: trading_day, data_type: date, description: Day on which the amount is booked. It may be paid later.}
      - &market {name: market, data_type: string, description: "`derivatives`, `ofz`, `kase` or `fx`."}
      - &account {name: account, data_type: string, description: "Client account; on the FX market, the settlement code."}
      - {name: instrument, data_type: string, description: "Contract or instrument; empty where the amount belongs to none."}
      - {name: component, data_type: string, description: "Such as `variation_margin`, `funding` or `fee`; docs/analytics.md lists them."}
      - {name: asset, data_type: string, description: Currency of the amount.}
      - {name: amount, data_type: "decimal(18,2)", description: Positive when the account gains. Sum it by anything but across currencies.}
      - {name: paid_on, data_type: date, description: "Day on which it is paid. Empty for commission and the FX surcharge, which have no set day."}
      - &account_key {name: account_key, data_type: string, description: Joins `dim_accounts`. Never empty.}
      - &instrument_key {name: instrument_key, data_type: string, description: "Joins `dim_instruments`. Never empty, even where there is no instrument."}

  - name: trade_sides
    description: >
      One row per market, trade and side that belongs to an account of the book. A trade between two of its accounts
      has two rows, so each counts its own turnover.
    config:
      materialized: view
      meta: {day: trading_day, key: [trading_day, market, trade_id, side], stored: false}
    data_tests: *joins_its_dimensions
    columns:
      - {name: trading_day, data_type: date, description: Trading day of the trade.}
      - *market
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: side, data_type: string, description: "`buy` or `sell`. A swap is bought if its far leg is."}
      - {name: traded_at, data_type: timestamp, description: In the market's local time.}
      - *account
      - {name: instrument, data_type: string, description: "Contract, bond, security or FX instrument."}
      - {name: quantity, data_type: "decimal(18,2)", description: "Contracts, bonds, securities, or units of an FX base asset; negative when sold. Do not sum across instruments."}
      - {name: price, data_type: "decimal(19,6)", description: "As the market quotes it: a bond's in percent, and a swap's as the difference of its rates."}
      - {name: turnover, data_type: "decimal(18,2)", description: "The trade's worth, never negative. An option counts by its price, a swap or a repo by its first leg. Do not sum across currencies."}
      - {name: currency, data_type: string, description: Currency of the turnover and the fees.}
      - {name: fees, data_type: "decimal(18,2)", description: "Exchange and clearing fees, negative when paid. Only the derivatives market's are in the books."}
      - *account_key
      - *instrument_key

  - name: daily_balances
    description: >
      One row per cleared day and account of the derivatives market and KASE: what it holds at the close.
      Sum it across accounts within one day and currency.
    config:
      materialized: view
      meta: {day: trading_day, key: [trading_day, market, account], stored: false}
    data_tests: *joins_its_dimensions
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - *market
      - *account
      - {name: currency, data_type: string, description: Currency of the amounts.}
      - {name: cash, data_type: "decimal(18,2)", description: Settled money. Do not sum across days.}
      - {name: balance, data_type: "decimal(18,2)", description: "What the account is worth: its equity, or on KASE its settled money and securities at closing prices. Do not sum across days."}
      - {name: initial_margin, data_type: "decimal(18,2)", description: "Initial margin (гарантийное обеспечение). KASE has none, but a Single Limit. Do not sum across days."}
      - *account_key
      - *instrument_key

  - name: dim_accounts
    description: >
      One row per market and account, as on the last cleared day. An account of the derivatives market has a second
      row for bond delivery.
    config:
      meta: {key: [market, account], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: account_key, data_type: string, description: "`market:account`. The facts join on it."}
      - *market
      - {name: account, data_type: string, description: "Client account; on the FX market, the settlement code."}
      - {name: name, data_type: string, description: "Owner's name, if given."}
      - {name: member, data_type: string, description: "The clearing firm, or the FX trading member."}
      - {name: brokerage_firm, data_type: string, description: First four characters of a derivatives account.}
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код); KASE has none.}
      - {name: kind, data_type: string, description: "The pool of a derivatives account, or the kind of a KASE account."}
      - {name: first_seen_on, data_type: date, description: "First day of an FX settlement code, which only trades may make known; empty in other markets."}
      - {name: client, data_type: string, description: "Its owner; the account itself if none is given. It is the same in every market."}
      - {name: tariff, data_type: string, description: "Its commission tariff, if any."}
      - {name: closed_on, data_type: date, description: "Its last day, if it is closed."}
      - {name: client_name, data_type: string, description: "The owner's name in `clients`, or else the account's."}
      - {name: tax_id, data_type: string, description: "The owner's taxpayer number (ИНН), if given."}
      - {name: risk_category, data_type: string, description: "`standard` or `elevated`."}

  - name: dim_instruments
    description: >
      One row per market and instrument. Each market also has a row with no instrument, for the results that belong to
      none.
    config:
      meta: {key: [market, instrument]}
    data_tests: [has_unique_key]
    columns:
      - {name: instrument_key, data_type: string, description: "`market:instrument`. The facts join on it."}
      - *market
      - {name: instrument, data_type: string, description: "Code of the contract, bond, security or FX instrument."}
      - {name: kind, data_type: string, description: "A contract's or an FX instrument's kind, or `bond`, `security` or `none`."}
      - {name: instrument_group, data_type: string, description: "A contract's asset class, or an FX instrument's group."}
      - {name: underlying_asset, data_type: string, description: "What it is on, such as `Si` or `USD`."}
      - {name: currency, data_type: string, description: Currency in which it is paid for.}
      - {name: expiry_date, data_type: date, description: "A contract's last trading day, or a bond's maturity."}

  - name: dim_dates
    description: One row per date, from the start of the first year booked to the end of the year after the last.
    config:
      meta: {key: [date]}
    time_spine: {standard_granularity_column: date}
    data_tests: [has_unique_key]
    columns:
      - {name: date, data_type: date, granularity: day, description: Calendar date.}
      - {name: year, data_type: bigint, description: Its year.}
      - {name: quarter, data_type: bigint, description: "Its quarter, 1 to 4."}
      - {name: month, data_type: date, description: First day of its month.}
      - {name: week, data_type: date, description: Monday of its week.}
      - {name: weekday, data_type: bigint, description: Monday is 1.}
      - {name: is_derivatives_day, data_type: boolean, description: Whether the derivatives market has cleared it.}
      - {name: is_ofz_day, data_type: boolean, description: Whether bond delivery has cleared it.}
      - {name: is_kase_day, data_type: boolean, description: Whether KASE has cleared it.}
      - {name: is_fx_day, data_type: boolean, description: Whether the FX market has cleared it.}
