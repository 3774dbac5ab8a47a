sources:
  - name: ofz
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: conversion_factors
        description: The basket of each bond future. A deliverable future with rows here is delivered in OFZ.
        config:
          meta:
            key: [contract, issue]
            first_used_in: [published_prices.instrument, quotes.instrument, ofz_opening_lots.contract]
            required: [contract, issue, factor]
            defaults: {is_default: "false"}
            positive: [factor]
            up_to: {factor: 10}
        columns:
          - {name: contract, data_type: code, description: Contract code (код контракта).}
          - {name: issue, data_type: code, description: "Bond issue (выпуск ОФЗ), spelt alike in every input."}
          - {name: factor, data_type: "decimal(18,5)", description: Conversion factor (конверсионный коэффициент).}
          - {name: is_default, data_type: boolean, description: Whether lots that no notice covers are delivered in this issue.}

      - name: ofz_bonds
        description: Terms of fixed-coupon bonds. Needed for an issue once it is delivered, and for the factor check.
        config:
          meta:
            key: [issue]
            first_used_in: [ofz_trades.issue]
            required: [issue, maturity_date, coupon_pct]
            defaults: {coupon_days: 182}
            positive: [coupon_days]
            percentages: [coupon_pct]
            up_to: {coupon_days: 3660}
        columns:
          - {name: issue, data_type: code, description: Bond issue (выпуск ОФЗ).}
          - {name: maturity_date, data_type: date, description: Day of redemption (дата погашения) and of the last coupon.}
          - {name: coupon_pct, data_type: "decimal(12,6)", description: "Coupon rate (ставка купона), percent a year."}
          - {name: coupon_days, data_type: bigint, description: Days between coupons.}

      - name: ofz_yields
        description: The yield at which the exchange set a basket's factors. Only the factor check reads it.
        config:
          meta:
            key: [contract]
            first_used_in: []
            required: [contract, yield_pct]
            percentages: [yield_pct]
        columns:
          - {name: contract, data_type: code, description: Contract code.}
          - {name: yield_pct, data_type: "decimal(12,6)", description: "Yield (доходность), percent a year."}
          - {name: valued_on, data_type: date, description: "Day of valuation; empty means T+2, the business day after execution."}

      - name: ofz_parameters
        description: Overrides the shipped numbers of bond delivery. A delivery keeps those in force on its last trading day.
        config:
          meta:
            key: [valid_from, parameter]
            dated_by: valid_from
            required: [parameter, value]
            defaults: {valid_from: "1900-01-01"}
            not_negative: [value]
            allowed:
              parameter: [bonds_per_lot, face_value, penalty_pct, fine_pct, days_in_year, factor_tolerance]
            up_to: {value: 100000}
        columns:
          - {name: valid_from, data_type: date, description: First day of this value; empty means always.}
          - {name: parameter, data_type: text, description: Name of the parameter.}
          - {name: value, data_type: "decimal(18,6)", description: Its value.}

      - name: ofz_times
        description: Overrides the shipped times of bond delivery. A delivery keeps those in force on its last trading day.
        config:
          meta:
            key: [valid_from, event]
            dated_by: valid_from
            required: [event, time]
            defaults: {valid_from: "1900-01-01"}
            allowed:
              event: [route, prices, futures_report, notice, obligations_report, penalties, window_1_opens,
                      window_1_closes, window_2_opens, window_2_closes, window_3_opens, window_3_closes]
        columns:
          - {name: valid_from, data_type: date, description: First day of this time; empty means always.}
          - {name: event, data_type: text, description: "What is due by then, or the first or last second of an order window."}
          - {name: time, data_type: time, description: Moscow time.}
