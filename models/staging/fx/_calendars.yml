sources:
  - name: fx
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: fx_holidays
        description: Days on which a currency or metal does not settle. Unlisted, it settles Monday to Friday, except as the shipped holidays assume.
        config:
          meta:
            key: [date, asset]
            dated_by: date
            # A holiday moves the value date of an LTV trade made up to a year before.
            reaches_back_days: 400
            required: [date, asset]
            defaults: {status: holiday}
            allowed: {status: [holiday, working]}
        columns:
          - {name: date, data_type: date, description: Calendar date.}
          - {name: asset, data_type: code, description: "Currency or metal, such as `USD` or `GLD`."}
          - {name: status, data_type: text, description: "`working` makes a Saturday, a Sunday or an assumed holiday a settlement day."}

      - name: fx_calendar
        description: Days on which the FX market departs from trading Monday to Friday.
        config:
          meta:
            key: [date]
            dated_by: date
            reaches_back_days: 31
            required: [date, status]
            allowed: {status: [trading, closed]}
        columns:
          - {name: date, data_type: date, description: Calendar date.}
          - {name: status, data_type: text, description: Whether the market opens.}

      - name: fx_long_pauses
        description: Days on which the evening pause of derivatives terminals is the longer one.
        config:
          meta:
            key: [trading_day]
            dated_by: trading_day
            required: [trading_day]
        columns:
          - {name: trading_day, data_type: date, description: The flagged day.}
          - {name: reason, data_type: text, description: A note for people.}
