models:
  - name: int_contract_codes
    description: >
      One row per contract code or alias, with the contract that it names.
  - name: int_published_prices
    description: >
      One row per day and instrument, with its 14:00 and 19:00 prices.
  - name: int_contract_terms
    description: >
      One row per day and contract not yet expired: the terms in force, the moment of expiry, and W and k.
    config:
      meta: {rule: "Tick value and expiry time"}
  - name: int_probed_quotes
    description: >
      One row per price slice and funding minute that has a quote: the latest of that date at or before its moment.
  - name: int_slice_medians
    description: >
      One row per day and contract with slices: the exact medians of bids, asks and lasts.
    config:
      meta: {rule: "Medians of the quote slices"}
  - name: int_settlement_prices
    description: >
      One row per day and future or perpetual: the published, derived or fallback price.
    config:
      meta: {rule: "Settlement price"}
  - name: int_option_prices
    description: >
      One row per day and option: the published or Black price, and how far it is in the money.
    config:
      meta: {rule: "Option price"}
  - name: int_prices
    description: >
      One row per day and contract, with today's and the previous day's price and the rates given for it.
  - name: int_funding
    description: >
      One row per day and perpetual: D, L1, L2 and the swap rate.
    config:
      meta: {rule: "Funding"}
  - name: int_contract_days
    description: >
      One row per day and contract, with everything needed to value, charge and margin one contract.
  - name: int_contract_versions
    description: >
      One row per version of a contract, with its asset, its tariff group and the day on which it closes.
  - name: int_fees
    description: >
      One row per day and contract: the trading and exercise fees of one contract.
    config:
      meta: {rule: "Fees"}
  - name: int_dividend_adjustments
    description: >
      One row per day and perpetual with a dividend adjustment: the price from which a carried contract starts.
    config:
      meta: {rule: "Dividend adjustment"}
