sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: trades
        description: Market trades. Two rows with one id, one per side, are the halves of one trade.
        config:
          loaded_at_field: cast(traded_at as timestamp)
          # Four days span a long weekend. The demo has seeds, and no tables to be fresh.
          freshness:
            warn_after:
              count: "{{ (4 if var('clearing_inputs', 'demo') == 'tables' and 'derivatives' in var('clearing_markets', ['derivatives']) else none) | as_native }}"
              period: day
          meta:
            key: [trade_id]
            dated_by: traded_at
            daily: true
            windowed: true
            required: [trade_id, traded_at, contract, price, quantity]
            positive: [quantity]
            allowed: {taker: [buyer, seller, negotiated, unknown], status: [cancelled]}
            unknown_without: {taker: [buyer_fee, seller_fee]}
            references:
              contract: [contracts.contract, contracts.alias]
              buyer: [accounts.account]
              seller: [accounts.account]
        columns:
          - {name: trade_id, data_type: id, description: Trade number (номер сделки).}
          - {name: traded_at, data_type: timestamp, description: Moscow time.}
          - {name: contract, data_type: code, description: Contract code.}
          - {name: buyer, data_type: account, description: Empty means the rest of the market.}
          - {name: seller, data_type: account, description: Empty means the rest of the market.}
          - {name: price, data_type: "decimal(18,5)", description: May be zero or negative.}
          - {name: quantity, data_type: bigint, description: Contracts.}
          - {name: taker, data_type: text, description: "Who pays the fee; empty means nobody. It is `unknown` in a file with no column for it or for a fee."}
          - {name: buyer_fee, data_type: "decimal(18,2)", description: The buyer's fee for the whole trade; replaces any other.}
          - {name: seller_fee, data_type: "decimal(18,2)", description: The seller's fee for the whole trade; replaces any other.}
          - {name: status, data_type: text, description: Empty for a live trade.}

      - name: opening_positions
        description: Positions after the mark-to-market session of `as_of`.
        config:
          meta:
            key: [account, contract]
            dated_by: as_of
            required: [as_of, account, contract, quantity]
            references: &position_references
              account: [accounts.account]
              contract: [contracts.contract, contracts.alias]
        columns:
          - {name: as_of, data_type: date, description: Clearing starts on the next trading day.}
          - {name: account, data_type: account, description: The holder.}
          - {name: contract, data_type: code, description: Contract code.}
          - {name: quantity, data_type: bigint, description: Short is negative.}
          - {name: price, data_type: "decimal(18,5)", description: "Entry price; empty means the settlement price of `as_of`."}
          - {name: earned, data_type: "decimal(18,2)", description: "Margin and premium that the whole position has earned so far; empty means none."}

      - name: position_transfers
        description: Positions moved between accounts at the previous settlement price, with no fee.
        config:
          meta:
            key: [transfer_id]
            dated_by: trading_day
            required: [transfer_id, trading_day, contract, quantity]
            references:
              contract: [contracts.contract, contracts.alias]
              from_account: [accounts.account]
              to_account: [accounts.account]
        columns:
          - {name: transfer_id, data_type: id, description: Your id of the transfer.}
          - {name: trading_day, data_type: date, description: Day of the transfer.}
          - {name: contract, data_type: code, description: Contract code.}
          - {name: from_account, data_type: account, description: Empty means the rest of the market.}
          - {name: to_account, data_type: account, description: Empty means the rest of the market.}
          - {name: quantity, data_type: bigint, description: Contracts moved; negative moves a short position.}

      - name: exercise_orders
        description: Orders to exercise an option early, decline its automatic exercise, or exit a perpetual.
        config:
          meta:
            key: [order_id]
            dated_by: ordered_at
            required: [order_id, ordered_at, account, contract, action, quantity]
            positive: [quantity]
            allowed: {action: [exercise, decline, exit], status: [cancelled]}
            references: *position_references
        columns:
          - {name: order_id, data_type: id, description: Your id of the order.}
          - {name: ordered_at, data_type: timestamp, description: Moscow time. The order lives for its trading day.}
          - {name: account, data_type: account, description: The sender.}
          - {name: contract, data_type: code, description: Contract code.}
          - {name: action, data_type: text, description: What is asked.}
          - {name: quantity, data_type: bigint, description: Contracts.}
          - {name: status, data_type: text, description: Empty for a live order.}

      - name: exit_windows
        description: Days on which a perpetual can be exchanged for a future.
        config:
          meta:
            key: [trading_day, contract]
            dated_by: trading_day
            required: [trading_day, contract, target_contract]
            allowed: {status: [cancelled]}
            # The exchange may move or cancel the day, so a changed file is not simply the next night's.
            announces: [contract, target_contract]
            references:
              contract: [contracts.contract, contracts.alias]
              target_contract: [contracts.contract, contracts.alias]
        columns:
          - {name: trading_day, data_type: date, description: Day of the exit.}
          - {name: contract, data_type: code, description: The perpetual.}
          - {name: target_contract, data_type: code, description: The future that opens.}
          - {name: opens_at, data_type: time_or_timestamp, description: "Orders count from here: a time on that day, or a full moment. Empty means all day."}
          - {name: closes_at, data_type: time_or_timestamp, description: Orders count until just before here.}
          - {name: status, data_type: text, description: Empty unless the exchange has cancelled the day or moved it.}

      - name: allocations
        description: In a member's book, what the clearing house decided about exercise and exit.
        config:
          meta:
            key: [trading_day, account, contract, kind]
            dated_by: trading_day
            required: [trading_day, account, contract, kind, quantity]
            not_negative: [quantity]
            allowed: {kind: [assigned, forced, unmatched]}
            references: *position_references
        columns:
          - {name: trading_day, data_type: date, description: Day of the exercise or exit.}
          - {name: account, data_type: account, description: The holder.}
          - {name: contract, data_type: code, description: The option or perpetual.}
          - {name: kind, data_type: text, description: "A short option assigned, a perpetual forced out, or the unmatched part of an exit order."}
          - {name: quantity, data_type: bigint, description: "Contracts, without a sign."}

      - name: limit_requests
        description: Moments at which to show limits, besides the four standard ones. The day need not be cleared yet.
        config:
          meta:
            key: [moment]
            dated_by: moment
            required: [moment]
        columns:
          - {name: moment, data_type: timestamp, description: Moscow time.}

      - name: delivery_confirmations
        description: Deliverable futures, other than on bonds, whose delivery has been made.
        config:
          meta:
            key: [contract]
            dated_by: delivered_on
            required: [contract, delivered_on]
            references:
              contract: [contracts.contract, contracts.alias]
        columns:
          - {name: contract, data_type: code, description: The expired future.}
          - {name: delivered_on, data_type: date, description: Day on which delivery was complete.}
