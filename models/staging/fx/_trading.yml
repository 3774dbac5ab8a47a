sources:
  - name: fx
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: fx_trades
        description: FX and precious metal trades. A swap or a basket is one row.
        config:
          loaded_at_field: cast(traded_at as timestamp)
          # Four days span a long weekend. The demo has seeds, and no tables to be fresh.
          freshness:
            warn_after:
              count: "{{ (4 if var('clearing_inputs', 'demo') == 'tables' and 'fx' in var('clearing_markets', ['fx']) else none) | as_native }}"
              period: day
          meta:
            key: [trade_id]
            dated_by: traded_at
            daily: true
            windowed: true
            required: [trade_id, traded_at, instrument, price, quantity]
            defaults: {mode: order_book}
            positive: [quantity, base_rate]
            allowed: {mode: [order_book, negotiated, additional_first, additional_second], status: [cancelled]}
        columns:
          - {name: trade_id, data_type: id, description: Trade number (номер сделки).}
          - {name: traded_at, data_type: timestamp, description: Moscow time.}
          - {name: instrument, data_type: code, description: Instrument code or alias.}
          - {name: mode, data_type: text, description: "Order book (системная), negotiated (внесистемная), or an additional session."}
          - {name: buyer, data_type: code, description: Account; empty means the rest of the market. A swap's buyer buys the far leg.}
          - {name: seller, data_type: code, description: Account; empty means the rest of the market.}
          - {name: price, data_type: "decimal(18,6)", description: "The rate; for a swap, the far rate less the near one."}
          - {name: quantity, data_type: "decimal(18,2)", description: "Units of currency, grams of metal or baskets; not lots."}
          - {name: base_rate, data_type: "decimal(18,6)", description: Rate of a swap's near leg (базовый курс). Required for swaps.}
          - {name: value_date, data_type: date, description: "Required for LTV. For other tenors, compared with the computed date."}
          - {name: status, data_type: text, description: Empty for a live trade.}

      - name: fx_orders
        description: FX and precious metal orders.
        config:
          meta:
            key: [order_id]
            dated_by: placed_at
            daily: true
            windowed: true
            required: [order_id, placed_at, account, instrument]
            defaults: {mode: order_book, channel: fx_terminal}
            positive: [quantity]
            allowed:
              mode: [order_book, negotiated, one_code, additional_first, additional_second]
              channel: [fx_terminal, derivatives_terminal]
              side: [buy, sell]
        columns:
          - {name: order_id, data_type: id, description: Order number (номер заявки).}
          - {name: placed_at, data_type: timestamp, description: Moscow time.}
          - {name: account, data_type: code, description: Whose order it is.}
          - {name: instrument, data_type: code, description: Instrument code or alias.}
          - {name: mode, data_type: text, description: As for trades; `one_code` is negotiated within one settlement code.}
          - {name: channel, data_type: text, description: "`derivatives_terminal` is РМ СР; `fx_terminal` is any other way in."}
          - {name: side, data_type: text, description: Direction.}
          - {name: price, data_type: "decimal(18,6)", description: Limit price.}
          - {name: quantity, data_type: "decimal(18,2)", description: "Units of currency, grams of metal or baskets."}
          - {name: ended_at, data_type: timestamp, description: When it was filled or withdrawn; empty if it stayed active.}

      - name: fx_surcharges
        description: The surcharge for excess orders (дополнительный комиссионный сбор, ДКС), as the exchange assessed it.
        config:
          meta:
            key: [trading_day, account]
            dated_by: trading_day
            required: [trading_day, account, amount]
            not_negative: [amount]
            up_to: {amount: 1000000000000}
        columns:
          - {name: trading_day, data_type: date, description: Day for which it is charged.}
          - {name: account, data_type: code, description: Who pays.}
          - {name: amount, data_type: "decimal(18,2)", description: Roubles.}
