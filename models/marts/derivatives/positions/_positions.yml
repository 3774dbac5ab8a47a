models:
  - name: positions
    description: One row per trading day, account and contract held or traded. Technical trades are included.
    config:
      meta: {day: trading_day, key: [trading_day, account, contract], carry: last_day, large: true}
    data_tests:
      # Only a change of the SQL could repeat the key of a large fact, so the demo is enough to test it.
      - has_unique_key: &on_the_demo {config: {enabled: "{{ (var('clearing_inputs', 'demo') == 'demo') | as_bool }}"}}
      - relationships: {arguments: {column_name: trading_day, to: ref('dim_dates'), field: date}}
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
      - relationships: {arguments: {column_name: contract, to: ref('contracts'), field: contract}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: pos_beg, data_type: bigint, description: Contracts at the start of the day; short is negative. Do not sum across days.}
      - {name: pos_end, data_type: bigint, description: Contracts after the mark-to-market session. Do not sum across days.}
      - {name: vm, data_type: "decimal(18,2)", description: "Variation margin (вариационная маржа) accrued, funding and dividends included."}
      - {name: premium, data_type: "decimal(18,2)", description: Premium (премия) and option payouts accrued.}
      - {name: carried_vm, data_type: "decimal(18,2)", description: "The part of `vm` earned on `pos_beg`. Do not add it to `vm`."}
      - {name: funding, data_type: "decimal(18,2)", description: "The part of `vm` that is funding (фандинг). Do not add it to `vm`."}
      - {name: carried_funding, data_type: "decimal(18,2)", description: "The part of `funding` on `pos_beg`. Do not add it to `vm`."}
      - {name: exchange_fee, data_type: "decimal(18,2)", description: "Exchange fees (биржевой сбор), exercise included. Positive when paid."}
      - {name: clearing_fee, data_type: "decimal(18,2)", description: "Clearing fees (клиринговая комиссия), exercise included. Positive when paid."}
      - {name: dividend, data_type: "decimal(18,2)", description: "The part of `carried_vm` that is a dividend adjustment (дивидендная поправка). Do not add it to `vm`."}

  - name: cleared_trades
    description: One row per cleared market trade. The seller's margin, funding and premium are the buyer's, negated.
    config:
      meta: {day: trading_day, key: [trade_id], large: true}
    data_tests:
      - has_unique_key: *on_the_demo
      - relationships: {arguments: {column_name: contract, to: ref('contracts'), field: contract}}
    columns:
      - {name: trading_day, data_type: date, description: Day that cleared it; the next trading day for a weekend session.}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: traded_at, data_type: timestamp, description: Moscow time.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: buyer, data_type: string, description: "Account, or `MARKET`."}
      - {name: seller, data_type: string, description: "Account, or `MARKET`."}
      - {name: price, data_type: "decimal(18,5)", description: Trade price.}
      - {name: quantity, data_type: bigint, description: Contracts.}
      - {name: taker, data_type: string, description: "`buyer`, `seller`, `negotiated` or null."}
      - {name: entry_value, data_type: "decimal(18,2)", description: One contract's value at the trade price.}
      - {name: buyer_vm, data_type: "decimal(18,2)", description: "The buyer's variation margin on this trade that day, funding included."}
      - {name: buyer_funding, data_type: "decimal(18,2)", description: The part of it that is funding.}
      - {name: buyer_premium, data_type: "decimal(18,2)", description: The buyer's premium; negative when paid.}
      - {name: buyer_exchange_fee, data_type: "decimal(18,2)", description: "Exchange fee, or the fee given on the trade. Positive when paid."}
      - {name: buyer_clearing_fee, data_type: "decimal(18,2)", description: Clearing fee. Positive when paid.}
      - {name: seller_exchange_fee, data_type: "decimal(18,2)", description: As for the buyer.}
      - {name: seller_clearing_fee, data_type: "decimal(18,2)", description: As for the buyer.}

  - name: technical_trades
    description: >
      One row per account and step by which the clearing, not the market, changed a position (технические сделки).
      The open day has those of its expiries so far.
    config:
      meta: {day: trading_day, key: [trading_day, account, contract, reason, origin_contract, reference]}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: account, to: ref('accounts'), field: account}}
      - relationships: {arguments: {column_name: contract, to: ref('contracts'), field: contract}}
    columns:
      - {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: booked_at, data_type: timestamp, description: Moment of the step; midnight for a transfer.}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: reason, data_type: string, description: "`expiry`, `delivery`, `payout`, `lapse`, `exercise`, `assignment`, `exit`, `forced_exit`, `transfer`, or `opened_by_` one of exercise, assignment, exit and forced_exit."}
      - {name: origin_contract, data_type: string, description: The option or perpetual that opened this future; otherwise the contract itself.}
      - {name: reference, data_type: string, description: Id of a transfer.}
      - {name: explanation, data_type: string, description: "Why the trade exists, in a sentence."}
      - {name: quantity, data_type: bigint, description: Contracts bought; negative when sold.}
      - {name: price, data_type: "decimal(18,5)", description: "Price of the step. An exit's is shown to 5 decimals, but valued unrounded."}
      - {name: entry_value, data_type: "decimal(18,2)", description: One contract's value at that price.}
      - {name: vm, data_type: "decimal(18,2)", description: Variation margin on this trade that day.}
      - {name: funding, data_type: "decimal(18,2)", description: The part of it that is funding.}
      - {name: premium, data_type: "decimal(18,2)", description: "Payout of a premium option, or premium on its transfer."}
      - {name: exit_payment, data_type: "decimal(18,2)", description: Payment for unmatched exit orders; negative for the sender.}
      - {name: exchange_fee, data_type: "decimal(18,2)", description: "Exercise fee given in `contract_rates`. Positive when paid."}
      - {name: clearing_fee, data_type: "decimal(18,2)", description: Exercise fee from the tariff. Positive when paid.}

  - name: futures_deliveries
    description: >
      One row per account and expired deliverable future: what is to be delivered, and for how much.
    config:
      meta: {day: trading_day, key: [trading_day, account, contract]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Expiry day.}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: underlying, data_type: string, description: What is delivered.}
      - {name: contracts, data_type: bigint, description: Position at expiry; a seller's is negative.}
      - {name: units, data_type: "decimal(18,5)", description: Units to receive; negative to deliver.}
      - {name: unit_price, data_type: "decimal(18,8)", description: "Roubles per unit: the contract's value over its lot."}
      - {name: amount, data_type: "decimal(18,2)", description: Roubles to receive for them; negative to pay.}

  - name: expiries
    description: One row per contract that expired (экспирация), from the moment at which its positions closed.
    config:
      meta: {day: trading_day, key: [contract], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Expiry day.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: kind, data_type: string, description: Kind of contract.}
      - {name: is_deliverable, data_type: boolean, description: Whether it is a deliverable future.}
      - {name: trading_stopped_at, data_type: timestamp, description: Last moment of trading.}
      - {name: closed_at, data_type: timestamp, description: Moment at which positions closed.}
      - {name: final_price, data_type: "decimal(18,5)", description: "A future's execution price, or the price of an option's underlying."}
      - {name: settle_day, data_type: date, description: Day on which its last margin is paid.}
      - {name: needs_delivery, data_type: boolean, description: Whether any account of the book has something to deliver or receive.}

  - name: expiry_statuses
    description: >
      One row per expired contract: its legal status at the end of the last run.
    config:
      meta: {key: [contract]}
    data_tests: [has_unique_key]
    columns:
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: expired_on, data_type: date, description: Expiry day.}
      - {name: status, data_type: string, description: "`awaiting_payment` of the last margin, `awaiting_delivery`, or `complete` (исполнен)."}
      - {name: completed_on, data_type: date, description: Day on which it became complete.}
