sources:
  - name: ofz
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: ofz_routes
        description: Through whom an account delivers or takes bonds on the stock market.
        config:
          meta:
            key: [contract, account, named_at]
            dated_by: named_at
            required: [contract, account, named_at, participant_id]
            references: &account {account: [accounts.account]}
        columns:
          - {name: contract, data_type: code, description: A basket future.}
          - {name: account, data_type: account, description: Seller or buyer.}
          - {name: named_at, data_type: timestamp, description: When the clearing house was told; Moscow time.}
          - {name: participant_id, data_type: code, description: Stock-market participant (идентификатор участника торгов).}
          - {name: client_code, data_type: code, description: "Its client (краткий код клиента), unless it acts for itself."}

      - name: ofz_notices
        description: The issues in which sellers will deliver (отчёт о поставляемых выпусках), one row for each issue.
        config:
          meta:
            key: [notice_id]
            dated_by: sent_at
            required: [notice_id, sent_at, contract, account, issue, bonds]
            positive: [bonds]
            references: *account
            up_to: {bonds: 500000000}
        columns:
          - {name: notice_id, data_type: id, description: Your id of the row.}
          - {name: sent_at, data_type: timestamp, description: Moscow time.}
          - {name: contract, data_type: code, description: A basket future.}
          - {name: account, data_type: account, description: The seller.}
          - {name: issue, data_type: code, description: An issue of the basket.}
          - {name: bonds, data_type: bigint, description: "Bonds, not lots."}

      - name: ofz_allocations
        description: For a member's book, the issues that the clearing house's report gives to each buyer.
        config:
          meta:
            key: [contract, account, issue]
            dated_by: trading_day
            required: [trading_day, contract, account, issue, bonds]
            positive: [bonds]
            references: *account
            up_to: {bonds: 500000000}
        columns:
          - {name: trading_day, data_type: date, description: The contract's last trading day.}
          - {name: contract, data_type: code, description: A basket future.}
          - {name: account, data_type: account, description: The buyer.}
          - {name: issue, data_type: code, description: An issue of the basket.}
          - {name: bonds, data_type: bigint, description: "Bonds, not lots."}

      - name: ofz_schedule
        description: >
          The bonds to be ordered in each window, from the clearing house's report of delivery obligations. An
          account's rows of a day replace our even spread, and must add up to what it owes.
        config:
          meta:
            key: [delivery_day, contract, account, issue, order_window]
            dated_by: delivery_day
            # It is the report of the trading day before.
            reaches_back_days: 7
            required: [delivery_day, contract, account, issue, order_window, bonds]
            positive: [order_window]
            not_negative: [bonds]
            references: *account
            up_to: {order_window: 3, bonds: 500000000}
        columns:
          - {name: delivery_day, data_type: date, description: "Day on which the orders are due: T+1 or T+2."}
          - {name: contract, data_type: code, description: A basket future.}
          - {name: account, data_type: account, description: Seller or buyer.}
          - {name: issue, data_type: code, description: An issue of the basket.}
          - {name: order_window, data_type: bigint, description: "Window (временной интервал) 1, 2 or 3."}
          - {name: bonds, data_type: bigint, description: "Bonds, not lots."}

      - name: ofz_orders
        description: Unaddressed orders (безадресные заявки) in the stock market's mode for performing derivatives obligations.
        config:
          meta:
            key: [order_id]
            dated_by: placed_at
            required: [order_id, placed_at, contract, account, issue, side, bonds, price_pct]
            positive: [bonds]
            not_negative: [filled_bonds]
            allowed: {side: [buy, sell]}
            references: *account
            up_to: {bonds: 500000000, filled_bonds: 500000000}
        columns:
          - {name: order_id, data_type: id, description: Order number (номер заявки).}
          - {name: placed_at, data_type: timestamp, description: Moscow time.}
          - {name: activates_at, data_type: timestamp, description: Activation time (время активации); empty means at once.}
          - {name: cancelled_at, data_type: timestamp, description: When it was taken off; empty if it stood until filled or lapsed.}
          - {name: contract, data_type: code, description: The basket future that it performs.}
          - {name: account, data_type: account, description: Whose obligation it performs.}
          - {name: issue, data_type: code, description: Bond issue.}
          - {name: side, data_type: text, description: Direction.}
          - {name: bonds, data_type: bigint, description: "Bonds, not lots."}
          - {name: price_pct, data_type: "decimal(18,5)", description: Percent of face value.}
          - {name: filled_bonds, data_type: bigint, description: Bonds traded on it; empty means as the trades of its window imply.}

      - name: ofz_trades
        description: Delivery trades (сделки поставки), from orders or made automatically with the clearing house.
        config:
          meta:
            key: [trade_id]
            dated_by: traded_at
            required: [trade_id, traded_at, contract, issue, bonds]
            positive: [bonds]
            allowed: {status: [cancelled]}
            references: {buyer: [accounts.account], seller: [accounts.account]}
            up_to: {bonds: 500000000}
        columns:
          - {name: trade_id, data_type: id, description: Trade number (номер сделки).}
          - {name: traded_at, data_type: timestamp, description: Moscow time.}
          - {name: contract, data_type: code, description: The basket future that it performs.}
          - {name: issue, data_type: code, description: Bond issue.}
          - {name: buyer, data_type: account, description: "Empty is the market, or in a whole-market book the clearing house."}
          - {name: seller, data_type: account, description: As for the buyer.}
          - {name: bonds, data_type: bigint, description: "Bonds, not lots."}
          - {name: price_pct, data_type: "decimal(18,5)", description: "If given, it must be the delivery price."}
          - {name: status, data_type: text, description: A cancelled trade delivers nothing.}

      - name: ofz_opening_lots
        description: Lots still undelivered when the books open, after the session of T or T+1.
        config:
          meta:
            key: [contract, account, issue]
            dated_by: as_of
            required: [as_of, contract, account, issue, lots]
            not_negative: [penalised_lots]
            references: *account
            up_to: {lots: 50000000, penalised_lots: 50000000}
        columns:
          - {name: as_of, data_type: date, description: The same day as in the other opening inputs.}
          - {name: contract, data_type: code, description: A basket future that has expired.}
          - {name: account, data_type: account, description: Seller or buyer.}
          - {name: issue, data_type: code, description: An issue of the basket.}
          - {name: lots, data_type: bigint, description: Lots to receive; negative to deliver.}
          - {name: penalised_lots, data_type: bigint, description: Those of them on which the account was charged the penalty of T+1. Needed if the books open after it.}

      - name: ofz_publications
        description: When the clearing house's own steps were seen to happen. Only the list of deadlines reads it.
        config:
          meta:
            key: [trading_day, event]
            dated_by: trading_day
            required: [trading_day, event, published_at]
            allowed: {event: [prices, futures_report, obligations_report, penalties]}
        columns:
          - {name: trading_day, data_type: date, description: Day on which the step was due.}
          - {name: event, data_type: text, description: The step.}
          - {name: published_at, data_type: timestamp, description: Moscow time.}
