models:
  - name: int_warning_thresholds
    description: One row per instrument and date from which its thresholds apply.
  - name: int_price_jumps
    description: One row per published price that has a previous one.
  - name: int_off_tick_prices
    description: One row per contract and date with trades.
  - name: int_unusual_volumes
    description: One row per contract and trading day with trades and enough history.
  - name: int_stale_quotes
    description: One row per instrument and trading day with a quote by the close.
  - name: int_market_checks
    description: One row per thing that a warning judged. The suspect ones of cleared days become exceptions.
    config:
      meta:
        # How a refresh names each kind in `marts.quality_results`.
        checks:
          price_jump: {input: published_prices, column: settlement_price, expects: A price is near the previous one.}
          off_tick_price: {input: trades, column: price, expects: A contract's trades of a date are priced in whole ticks.}
          unusual_volume: {input: trades, column: quantity, expects: A contract's volume of a day is near its recent median.}
          stale_quote: {input: quotes, column: quoted_at, expects: An instrument's quote at the close is recent.}
