sources:
  - name: kase
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: kase_orders
        description: Orders with their lifetimes. What is not yet filled holds money (a buy) or securities (a sell).
        config:
          meta:
            key: [order_id]
            dated_by: placed_at
            daily: true
            required: [order_id, placed_at, account, security, side, settle_code, quantity, price]
            positive: [quantity, price]
            allowed:
              side: &sides [buy, sell]
              settle_code: &settle_codes [T0, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Z0, B0]
            references: {account: [kase_accounts.account]}
        columns:
          - {name: order_id, data_type: id, description: Order number (номер заявки).}
          - {name: placed_at, data_type: timestamp, description: Almaty time.}
          - {name: ended_at, data_type: timestamp, description: "When it was filled, cancelled or expired; empty means the end of its day."}
          - {name: account, data_type: code, description: "A + account for T0 and Yn, a 0 account for Z0 and B0."}
          - {name: security, data_type: code, description: Ticker or ISIN.}
          - {name: side, data_type: text, description: What the account does.}
          - {name: settle_code, data_type: text, description: Settlement code (код расчётов).}
          - {name: quantity, data_type: bigint, description: Securities.}
          - {name: price, data_type: "decimal(18,5)", description: Tenge for one security.}

      - name: kase_trades
        description: Trades and repos, one row each. Include those made before the opening balances that have yet to settle.
        config:
          loaded_at_field: cast(traded_at as timestamp)
          # Four days span a long weekend. The demo has seeds, and no tables to be fresh.
          freshness:
            warn_after:
              count: "{{ (4 if var('clearing_inputs', 'demo') == 'tables' and 'kase' in var('clearing_markets', ['kase']) else none) | as_native }}"
              period: day
          meta:
            key: [trade_id]
            dated_by: traded_at
            daily: true
            required: [trade_id, traded_at, security, settle_code, quantity, price]
            defaults: {mode: regular}
            positive: [quantity, price, amount, closing_amount]
            allowed: {settle_code: *settle_codes, mode: [regular, direct, self_settlement], status: [cancelled]}
            references:
              buyer: [kase_accounts.account]
              seller: [kase_accounts.account]
              buy_order: [kase_orders.order_id]
              sell_order: [kase_orders.order_id]
        columns:
          - {name: trade_id, data_type: id, description: Trade number (номер сделки).}
          - {name: traded_at, data_type: timestamp, description: Almaty time.}
          - {name: security, data_type: code, description: Ticker or ISIN.}
          - {name: settle_code, data_type: text, description: "Settlement code (код расчётов); for a repo, that of its opening leg."}
          - {name: mode, data_type: text, description: A direct T0 trade (прямая сделка) waits for execution reports; self-settlement is самоурегулирование.}
          - {name: buyer, data_type: code, description: "A + account for T0 and Yn, a 0 account for Z0 and B0; empty means the rest of the market. In a repo, the lender of money."}
          - {name: seller, data_type: code, description: "As `buyer`. In a repo, the borrower of money."}
          - {name: quantity, data_type: bigint, description: Securities.}
          - {name: price, data_type: "decimal(18,5)", description: Tenge for one security.}
          - {name: amount, data_type: "decimal(18,2)", description: "Tenge paid, such as with accrued interest; empty means quantity times price."}
          - {name: closing_day, data_type: date, description: Makes the trade a repo (репо) that reverses on this day.}
          - {name: closing_amount, data_type: "decimal(18,2)", description: Tenge paid back in a repo's closing leg.}
          - {name: buy_order, data_type: id, description: The order that the purchase fills; its hold shrinks by the quantity.}
          - {name: sell_order, data_type: id, description: The order that the sale fills.}
          - {name: status, data_type: text, description: Empty for a live trade.}

      - name: kase_execution_reports
        description: Execution reports (отчёты на исполнение) on Z0, B0 and direct T0 trades. The second side's report settles the trade.
        config:
          meta:
            key: [trade_id, side]
            dated_by: posted_at
            daily: true
            required: [trade_id, side, posted_at]
            allowed: {side: *sides}
            references: {trade_id: [kase_trades.trade_id]}
        columns:
          - {name: trade_id, data_type: id, description: The trade.}
          - {name: side, data_type: text, description: Who posted it. Give an outside counterparty's report too.}
          - {name: posted_at, data_type: timestamp, description: Almaty time.}

      - name: kase_income_transfers
        description: Coupons and dividends passed on under a repo (передача дохода). They join the first session.
        config:
          meta:
            key: [transfer_id]
            dated_by: trading_day
            required: [transfer_id, trading_day, amount]
            positive: [amount]
            references: {payer: [kase_accounts.account], receiver: [kase_accounts.account]}
        columns:
          - {name: transfer_id, data_type: id, description: Your id of the transfer.}
          - {name: trading_day, data_type: date, description: "Day due; if it is closed, the next trading day."}
          - {name: payer, data_type: code, description: A + account; empty means the rest of the market.}
          - {name: receiver, data_type: code, description: A + account; empty means the rest of the market.}
          - {name: amount, data_type: "decimal(18,2)", description: Tenge.}
