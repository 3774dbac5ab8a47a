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
  - name: int_quote_probes
    description: >
      One row per moment at which a quote is needed: price slices, funding minutes and limits.
  - name: int_probed_quotes
    description: >
      One row per probe that found a quote: the latest of that date at or before its moment.
  - name: int_slice_medians
    description: >
      One row per day and contract with slices: the exact medians of bids, asks and lasts.
  - name: int_futures_prices
    description: >
      One row per day and future or perpetual: the published, derived or fallback price.
  - name: int_option_prices
    description: >
      One row per day and option: the published or Black price, and how far it is in the money.
  - name: int_prices
    description: >
      One row per day and contract, with today's and the previous day's price.
  - name: int_funding
    description: >
      One row per day and perpetual: D, L1, L2 and the swap rate.
  - name: int_contract_days
    description: >
      One row per day and contract, with everything needed to value, charge and margin one contract.
