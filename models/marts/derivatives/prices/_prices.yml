models:
  - name: settlement_prices
    description: >
      One row per trading day and contract that has a price. From 19:00 the open day has those that have come.
      Its figures are per contract: do not sum them.
    config:
      meta: {day: trading_day, key: [trading_day, contract]}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: contract, to: ref('contracts'), field: contract}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: settlement_price, data_type: "decimal(18,5)", description: "Settlement price (расчётная цена); on the expiry day, the execution price (цена исполнения)."}
      - {name: price_source, data_type: string, description: "`published`, `quotes`, `fallback` or `model`."}
      - {name: tick_value, data_type: "decimal(18,5)", description: "Roubles per tick (стоимость шага цены), at the day's indicative rate."}
      - {name: swap_rate, data_type: "decimal(18,5)", description: "Funding (своп-ставка) in roubles per unit; zero unless a perpetual, null for an unheld perpetual without one."}
      - {name: derived_price, data_type: "decimal(18,5)", description: "What the quote slices give, even where a published price won; null if illiquid."}

  - name: contract_days
    description: >
      One row per trading day and contract in circulation: its terms that day and every step to its price, funding and
      fees. A step that does not apply or could not be computed is null. Its figures are per contract: do not sum them.
    config:
      meta: {day: trading_day, key: [trading_day, contract], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: kind, data_type: string, description: "`future`, `perpetual`, `margined_option` or `premium_option`."}
      - {name: asset_class, data_type: string, description: Class of its underlying.}
      - {name: underlying, data_type: string, description: Underlying instrument (базовый актив).}
      - {name: option_type, data_type: string, description: "`call` or `put`."}
      - {name: strike, data_type: "decimal(18,5)", description: Strike (страйк).}
      - {name: exercise_style, data_type: string, description: "`american` or `european`."}
      - {name: expiry_date, data_type: date, description: Last trading day.}
      - {name: lot, data_type: "decimal(18,5)", description: Units in one contract (лот).}
      - {name: tick_size, data_type: "decimal(18,5)", description: Price step (шаг цены).}
      - {name: tick_currency, data_type: string, description: Currency in which the tick value is set.}
      - {name: fixing, data_type: string, description: "Which indicative rate applies, `14:00` or `19:00`."}
      - {name: rate, data_type: "decimal(18,8)", description: That rate (индикативный курс); 1 for roubles.}
      - {name: tick_value, data_type: "decimal(18,5)", description: "W, roubles per tick."}
      - {name: point_value, data_type: "decimal(18,5)", description: "k = round(W / tick_size, 5), roubles per unit of price."}
      - {name: median_bid, data_type: "decimal(19,6)", description: Median of the slices' bids.}
      - {name: median_ask, data_type: "decimal(19,6)", description: Median of the slices' asks.}
      - {name: median_last, data_type: "decimal(19,6)", description: Median of the slices' last prices.}
      - {name: derived_price, data_type: "decimal(18,5)", description: "Median of the three medians, to the tick; null if illiquid."}
      - {name: last_liquid_price, data_type: "decimal(18,5)", description: "Latest published or derived price up to this day, from which a fallback starts."}
      - {name: underlying_price, data_type: "decimal(18,5)", description: "For an option, its underlying's price that day."}
      - {name: volatility_pct, data_type: "decimal(12,6)", description: Volatility given for Black's formula.}
      - {name: price_source, data_type: string, description: "`published`, `quotes`, `fallback` or `model`."}
      - {name: previous_price, data_type: "decimal(18,5)", description: Settlement price of the previous trading day.}
      - {name: settlement_price, data_type: "decimal(18,5)", description: Settlement price (расчётная цена).}
      - {name: contract_value, data_type: "decimal(18,2)", description: "round(settlement_price x k, 2); zero for an option on its expiry day."}
      - {name: funding_minutes, data_type: bigint, description: Minutes in which both the perpetual and its underlying had a last price.}
      - {name: deviation, data_type: "decimal(18,5)", description: "D, their mean gap in roubles per unit."}
      - {name: dead_band, data_type: "decimal(18,5)", description: "L1, the gap within which there is no funding."}
      - {name: funding_cap, data_type: "decimal(18,5)", description: "L2, the largest swap rate."}
      - {name: swap_rate, data_type: "decimal(18,5)", description: Swap rate (своп-ставка).}
      - {name: swap_rate_source, data_type: string, description: "`published` or `quotes`."}
      - {name: funding_per_contract, data_type: "decimal(18,2)", description: "round(swap_rate x lot, 2), paid by a long contract."}
      - {name: initial_margin, data_type: "decimal(18,2)", description: Initial margin (гарантийное обеспечение) per contract as given; `contract_margins` has the figure in use.}
      - {name: fee_base, data_type: "decimal(18,2)", description: "V, the value on which fees are charged."}
      - {name: taker_exchange_fee, data_type: "decimal(18,2)", description: Exchange fee (биржевой сбор) per contract taken.}
      - {name: taker_clearing_fee, data_type: "decimal(18,2)", description: Clearing fee (клиринговая комиссия) per contract taken.}
      - {name: negotiated_exchange_fee, data_type: "decimal(18,2)", description: Exchange fee per contract and side of a negotiated trade.}
      - {name: negotiated_clearing_fee, data_type: "decimal(18,2)", description: Clearing fee per contract and side of a negotiated trade.}
      - {name: exercise_fee, data_type: "decimal(18,2)", description: Fee per contract performed (сбор за исполнение).}
      - {name: exit_payment, data_type: "decimal(18,2)", description: Payment per unmatched contract in a perpetual exit.}
      - {name: asset, data_type: string, description: Family of contracts (код базового актива).}
      - {name: tariff_group, data_type: string, description: "Group of the fee tariff; `asset_class` in `fee_rates`."}
      - {name: dividend_adjustment, data_type: "decimal(18,5)", description: "Dividend adjustment (дивидендная поправка), in price units."}

  - name: quote_slices
    description: One row per contract and moment at which a quote was read for its price or funding.
    config:
      meta: {day: trading_day, key: [trading_day, contract, purpose, sliced_at]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: purpose, data_type: string, description: "`slice` for the settlement price; `funding_contract` or `funding_underlying` for a funding minute."}
      - {name: sliced_at, data_type: timestamp, description: The moment (срез).}
      - {name: instrument, data_type: string, description: Whose quote was read.}
      - {name: quoted_at, data_type: timestamp, description: "Time of the latest quote of that date, at or before the moment."}
      - {name: bid, data_type: "decimal(18,5)", description: Its bid.}
      - {name: ask, data_type: "decimal(18,5)", description: Its ask.}
      - {name: last, data_type: "decimal(18,5)", description: Its last price.}

  - name: contract_activity
    description: >
      One row per trading day and contract held or traded: the book's own market trades and open positions.
    config:
      meta: {day: trading_day, key: [trading_day, contract], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: volume, data_type: bigint, description: "Contracts traded (объём), without technical trades."}
      - {name: trades, data_type: bigint, description: Number of market trades.}
      - {name: open_price, data_type: "decimal(18,5)", description: Price of the first trade; null without trades.}
      - {name: low_price, data_type: "decimal(18,5)", description: Lowest price traded.}
      - {name: high_price, data_type: "decimal(18,5)", description: Highest price traded.}
      - {name: close_price, data_type: "decimal(18,5)", description: Price of the last trade.}
      - {name: open_positions, data_type: bigint, description: Long plus short contracts of the book's accounts at the close (открытые позиции). It counts both sides. Do not sum across days.}
