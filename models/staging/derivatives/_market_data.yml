sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: quotes
        description: Snapshots of the best prices. Each row is whole, so an empty bid means there was none.
        config:
          meta:
            key: [quoted_at, instrument]
            dated_by: quoted_at
            windowed: true
            required: [quoted_at, instrument]
        columns:
          - {name: quoted_at, data_type: timestamp, description: Moscow time of the snapshot.}
          - {name: instrument, data_type: code, description: A contract or an underlying.}
          - {name: bid, data_type: "decimal(18,5)", description: Best bid.}
          - {name: ask, data_type: "decimal(18,5)", description: Best ask.}
          - {name: last, data_type: "decimal(18,5)", description: Last trade's price.}

      - name: published_prices
        description: The exchange's own prices. They win over prices derived from quotes.
        config:
          loaded_at_field: cast(trading_day as timestamp)
          # Four days span a long weekend. The demo has seeds, and no tables to be fresh.
          freshness:
            warn_after:
              count: "{{ (4 if var('clearing_inputs', 'demo') == 'tables' and 'derivatives' in var('clearing_markets', ['derivatives']) else none) | as_native }}"
              period: day
          meta:
            key: [trading_day, instrument, fixing]
            dated_by: trading_day
            required: [trading_day, instrument, settlement_price]
            defaults: {fixing: "19:00"}
            allowed: {fixing: ["14:00", "19:00"]}
        columns:
          - {name: trading_day, data_type: date, description: Day of the price.}
          - {name: instrument, data_type: code, description: A contract or an underlying.}
          - {name: fixing, data_type: text, description: The 14:00 row matters only to what expires then.}
          - {name: settlement_price, data_type: "decimal(18,5)", description: "Settlement price (расчётная цена), or execution price on the expiry day."}
          - {name: swap_rate, data_type: "decimal(18,5)", description: "A perpetual's funding (своп-ставка), in roubles per unit."}

      - name: dividend_adjustments
        description: Dividend adjustments (дивидендные поправки) of perpetuals. Carried longs receive them and shorts pay.
        config:
          meta:
            key: [trading_day, contract]
            dated_by: trading_day
            required: [trading_day, contract, amount]
            references:
              contract: [contracts.contract, contracts.alias]
        columns:
          - {name: trading_day, data_type: date, description: Day on which it counts.}
          - {name: contract, data_type: code, description: The perpetual.}
          - {name: amount, data_type: "decimal(18,5)", description: "In the contract's price units: index points, or roubles a share."}

      - name: volatilities
        description: The 19:00 volatility of margined options that have no published price.
        config:
          meta:
            key: [trading_day, contract]
            dated_by: trading_day
            required: [trading_day, contract, volatility_pct]
            not_negative: [volatility_pct]
        columns:
          - {name: trading_day, data_type: date, description: Day of the figure.}
          - {name: contract, data_type: code, description: The option.}
          - {name: volatility_pct, data_type: "decimal(12,6)", description: Annual volatility in percent.}

      - name: indicative_rates
        description: Indicative currency rates (индикативные курсы), which turn tick values into roubles.
        config:
          meta:
            key: [trading_day, currency, fixing]
            dated_by: trading_day
            required: [trading_day, currency, fixing, rate]
            positive: [rate]
            allowed: {fixing: ["14:00", "19:00"]}
        columns:
          - {name: trading_day, data_type: date, description: Day of the rate.}
          - {name: currency, data_type: code, description: "Such as `USD`."}
          - {name: fixing, data_type: text, description: When it was fixed.}
          - {name: rate, data_type: "decimal(18,8)", description: Roubles per unit.}

      - name: published_margins
        description: The clearing house's portfolio margin. It wins at its own level.
        config:
          meta:
            key: [trading_day, code]
            dated_by: trading_day
            daily: true
            required: [trading_day, code, initial_margin]
            up_to: {initial_margin: 10000000000000}
            not_negative: [initial_margin]
        columns:
          - {name: trading_day, data_type: date, description: Day at whose close it applies.}
          - {name: code, data_type: code, description: "An account, a firm (XXYY or XXYY000, XX or XX00000) or a settlement code."}
          - {name: initial_margin, data_type: "decimal(18,2)", description: Roubles.}
