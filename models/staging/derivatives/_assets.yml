sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: assets
        description: >
          What the exchange's contract lists (ISS securities, f07, o07) do not say about a family of contracts.
          Overrides and extends the shipped list.
        config:
          meta:
            key: [asset]
            required: [asset, asset_class, tick_currency, settlement]
            positive: [tick_size, tick_value]
            allowed:
              asset_class: [currency, index, commodity, equity, interest]
              tariff_group: [currency, index, commodity, equity, interest, share_perpetual, crypto, us_share_perpetual]
              expiry_time: ["14:00", "19:00"]
              settlement: [cash, delivery]
        columns:
          - {name: asset, data_type: code, description: "The exchange's asset code (код базового актива): `Si` for Si-12.26."}
          - {name: asset_class, data_type: text, description: "Picks the fee tariff, unless `tariff_group` does."}
          - {name: tick_currency, data_type: code, description: Currency in which a price step's worth is fixed.}
          - {name: tick_size, data_type: "decimal(18,5)", description: A price step. Needed unless the currency is RUB.}
          - {name: tick_value, data_type: "decimal(18,8)", description: "That step's worth in `tick_currency`. Needed unless it is RUB."}
          - {name: expiry_time, data_type: text, description: When its futures expire; empty means that it is not established.}
          - {name: settlement, data_type: text, description: How its futures are performed.}
          - {name: underlying, data_type: code, description: The instrument that a perpetual follows or a future delivers.}
          - {name: perpetual, data_type: code, description: "Code of its perpetual future, if it has one."}
          - {name: exit_asset, data_type: code, description: "The asset of the futures into which that perpetual exits: `GL` for GLDRUBF."}
          - {name: tariff_group, data_type: text, description: "Its row of `fee_tariffs`, where that is not its class."}
          - {name: pays_exercise_fee, data_type: boolean, description: False if its contracts are performed free of charge.}
          - {name: follows_official_rate, data_type: boolean, description: "True if its perpetual settles at the central bank's rate, so that quotes cannot give its funding."}
          - {name: has_daily_dividend, data_type: boolean, description: "True if its perpetual has a dividend adjustment every day, as IMOEXF has IMOEXDIV."}
