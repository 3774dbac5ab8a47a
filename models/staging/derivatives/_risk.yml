sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: risk_parameters
        description: >
          Puts an asset on portfolio margin from the day of its first row. The asset's latest row on or before a day
          applies whole. An asset that no row covers keeps the gross rule.
        config:
          meta:
            key: [valid_from, asset]
            dated_by: valid_from
            required: [valid_from]
            defaults: {currency_addon_pct: 0, spread_contracts: 2, volatility_shift_pct: 25, short_option_floor_pct: 10}
            not_negative: [spread_contracts]
            percentages: [margin_rate_pct, currency_addon_pct, volatility_shift_pct, short_option_floor_pct]
        columns:
          - {name: valid_from, data_type: date, description: First day of these parameters.}
          - {name: asset, data_type: code, description: "Such as `Si`; empty means every asset with no row of its own."}
          - {name: margin_rate_pct, data_type: "decimal(12,6)", description: "The price move to cover, as a share of the spot price. A rate in `contract_rates` wins over it."}
          - {name: currency_addon_pct, data_type: "decimal(12,6)", description: Raises the margin of a contract whose tick is valued in a foreign currency.}
          - {name: spread_contracts, data_type: bigint, description: How many of the nearest futures offset one another.}
          - {name: volatility_shift_pct, data_type: "decimal(12,6)", description: "How far the scenarios move an option's volatility, as a share of it."}
          - {name: short_option_floor_pct, data_type: "decimal(12,6)", description: "Least margin of a net short option, as a share of its future's short margin."}

      - name: interest_risks
        description: >
          The interest rate risk in a future's margin, by term. The asset's rows with the latest `valid_from` on or
          before a day apply together. Without rows the risk is zero.
        config:
          meta:
            key: [valid_from, asset, days]
            dated_by: valid_from
            required: [valid_from, asset, days, rate_pct]
            not_negative: [days]
            percentages: [rate_pct]
        columns:
          - {name: valid_from, data_type: date, description: First day of this curve.}
          - {name: asset, data_type: code, description: Asset code.}
          - {name: days, data_type: bigint, description: "The term, in calendar days."}
          - {name: rate_pct, data_type: "decimal(12,6)", description: Percent a year.}

      - name: asset_spots
        description: The spot price to which `margin_rate_pct` applies. Without a row, the nearest future's price serves.
        config:
          meta:
            key: [trading_day, asset]
            dated_by: trading_day
            required: [trading_day, asset, spot]
        columns:
          - {name: trading_day, data_type: date, description: The day at whose close it applies.}
          - {name: asset, data_type: code, description: Asset code.}
          - {name: spot, data_type: "decimal(18,5)", description: In the price units of the asset's futures.}

      - name: stress_shocks
        description: >
          Overrides and extends the shipped price shocks, under which `stress_losses` values every settlement code.
          The latest row of a shock and asset applies.
        config:
          meta:
            key: [valid_from, shock, asset]
            dated_by: valid_from
            required: [shock, direction, move_pct]
            defaults: {valid_from: "1900-01-01"}
            percentages: [move_pct]
            allowed: {direction: [up, down]}
        columns:
          - {name: valid_from, data_type: date, description: First day of this row; empty means always.}
          - {name: shock, data_type: text, description: Your name for the shock. Rows with one name move their assets together.}
          - {name: asset, data_type: code, description: Asset code; empty means every asset with no row of its own in this shock.}
          - {name: direction, data_type: text, description: Which way prices move.}
          - {name: move_pct, data_type: "decimal(12,6)", description: "How far, as a share of the settlement price. A shock that moves nothing is left out."}
