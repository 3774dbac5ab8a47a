sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: quality_thresholds
        description: Overrides the shipped thresholds of the warnings about market data.
        config:
          meta:
            key: [valid_from, threshold, instrument]
            dated_by: valid_from
            required: [threshold, value]
            defaults: {valid_from: "1900-01-01", instrument: ALL}
            not_negative: [value]
            allowed:
              threshold: [price_jump_pct, stale_quote_minutes, volume_factor, volume_floor, volume_history_days,
                          volume_minimum_days]
        columns:
          - {name: valid_from, data_type: date, description: First day of this value; empty means always.}
          - {name: threshold, data_type: text, description: Name of the threshold.}
          - {name: instrument, data_type: code, description: The contract or underlying it is for; empty means all.}
          - {name: value, data_type: "decimal(18,6)", description: Its value.}
