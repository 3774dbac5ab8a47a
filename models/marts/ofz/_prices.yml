models:
  - name: delivery_prices
    description: One row per expired basket future and issue of its basket (цены поставки).
    config:
      meta: {day: trading_day, key: [contract, issue], carry: history}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: "T, the contract's last trading day."}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: is_default, data_type: boolean, description: Whether lots that no notice covers are delivered in it.}
      - {name: settlement_price, data_type: "decimal(18,5)", description: "Last settlement price (расчётная цена), in roubles a lot."}
      - {name: factor, data_type: "decimal(18,5)", description: Conversion factor (конверсионный коэффициент).}
      - {name: price_pct, data_type: "decimal(18,4)", description: "Delivery price (цена поставки) in percent of face value, without accrued interest."}

  - name: ofz_factor_checks
    description: >
      One row per basket future and issue: the published factor against the bond's clean price per unit of face at the
      contract's yield. Delivery uses the published factor whatever this says.
    config:
      meta: {key: [contract, issue]}
    data_tests: [has_unique_key]
    columns:
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: valued_on, data_type: date, description: Day of valuation.}
      - {name: yield_pct, data_type: "decimal(12,6)", description: "The contract's yield (доходность), percent a year."}
      - {name: coupon, data_type: "decimal(18,2)", description: "One coupon (купон), in roubles a bond."}
      - {name: accrued_interest, data_type: "decimal(18,2)", description: Accrued interest (НКД) a bond on that day.}
      - {name: published_factor, data_type: "decimal(18,5)", description: Conversion factor (конверсионный коэффициент) as given.}
      - {name: computed_factor, data_type: "decimal(18,4)", description: The same from the bond's flows.}
      - {name: difference, data_type: "decimal(18,5)", description: Computed less published.}
      - {name: status, data_type: string, description: "`agrees` within `factor_tolerance`, `differs`, `no_yield`, or `no_terms` of a bond alive that day. Without terms the columns of the check are null."}

  - name: ofz_invoices
    description: One row per delivery trade and account of the book in it. The money moves on the stock market.
    config:
      meta: {day: trading_day, key: [trade_id, account]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: Day of delivery.}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: traded_at, data_type: timestamp, description: Moscow time.}
      - {name: contract, data_type: string, description: Contract code (код контракта).}
      - {name: issue, data_type: string, description: Bond issue (выпуск ОФЗ).}
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: side, data_type: string, description: "`buy` or `sell`."}
      - {name: counterparty, data_type: string, description: "The other side of the trade: an account, `MARKET` or `CLEARING_HOUSE`."}
      - {name: lots, data_type: bigint, description: Lots delivered.}
      - {name: bonds, data_type: bigint, description: Bonds delivered.}
      - {name: price_pct, data_type: "decimal(18,4)", description: "Delivery price (цена поставки), percent of face value."}
      - {name: accrued_days, data_type: bigint, description: Days since the last coupon.}
      - {name: accrued_interest, data_type: "decimal(18,2)", description: Accrued interest (НКД) a bond.}
      - {name: clean_amount, data_type: "decimal(18,2)", description: The bonds at the delivery price; negative for the buyer.}
      - {name: interest_amount, data_type: "decimal(18,2)", description: Their accrued interest; negative for the buyer.}
      - {name: amount, data_type: "decimal(18,2)", description: The two together.}
