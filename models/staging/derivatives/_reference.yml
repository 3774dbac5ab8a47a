sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: contracts
        description: Contract specifications. The latest row on or before a day applies whole.
        config:
          meta:
            key: [contract, valid_from]
            dated_by: valid_from
            first_used_in: [published_prices.instrument, quotes.instrument, volatilities.contract]
            required: [contract, kind, asset_class, lot, tick_size, tick_value]
            defaults: {valid_from: "1900-01-01", tick_currency: RUB, expiry_time: "19:00"}
            positive: [lot, tick_size, tick_value]
            not_negative: [max_spread, k1_pct, k2_pct, num_clr_2delivery]
            allowed:
              kind: [future, perpetual, margined_option, premium_option]
              asset_class: [currency, index, commodity, equity, interest]
              tariff_group: [currency, index, commodity, equity, interest, share_perpetual, crypto, us_share_perpetual]
              expiry_time: ["14:00", "19:00", unknown]
              settlement: [cash, delivery]
              option_type: [call, put]
              exercise_style: [american, european]
        columns:
          - {name: contract, data_type: code, description: Contract code (код контракта).}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: kind, data_type: text, description: What the contract is.}
          - {name: asset_class, data_type: text, description: Picks the fee tariff and the start of the quote slices.}
          - {name: lot, data_type: "decimal(18,5)", description: Units of the underlying in one contract (лот).}
          - {name: tick_size, data_type: "decimal(18,5)", description: Smallest price step (шаг цены).}
          - {name: tick_value, data_type: "decimal(18,8)", description: "Worth of one step (стоимость шага), in `tick_currency`."}
          - {name: tick_currency, data_type: code, description: Currency of the tick value.}
          - {name: underlying, data_type: code, description: Underlying instrument (базовый актив). It need not be a contract.}
          - {name: expiry_date, data_type: date, description: Last trading day. Ends a perpetual's prolongation.}
          - {name: expiry_time, data_type: text, description: "Moment of expiry. With `unknown`, the fixing of the published execution price decides."}
          - {name: settlement, data_type: text, description: How a future is performed; empty means cash.}
          - {name: option_type, data_type: text, description: Required for options.}
          - {name: strike, data_type: "decimal(18,5)", description: Required for options.}
          - {name: exercise_style, data_type: text, description: Empty means american for a margined option and european for a premium one.}
          - {name: max_spread, data_type: "decimal(18,5)", description: Widest median spread of a liquid contract; empty means no limit.}
          - {name: k1_pct, data_type: "decimal(12,6)", description: "A perpetual's dead band K1, in percent."}
          - {name: k2_pct, data_type: "decimal(12,6)", description: "A perpetual's funding cap K2, in percent."}
          - {name: alias, data_type: code, description: "The contract's other code, accepted in every input."}
          - {name: num_clr_2delivery, data_type: bigint, description: "Clearings before delivery, as counted when there were two a day."}
          - {name: asset, data_type: code, description: "Its family, such as `Si`; empty means the code up to its first `-`."}
          - {name: delivery_date, data_type: date, description: "Day of execution; empty means `expiry_date`. A cash future closes on it."}
          - {name: tariff_group, data_type: text, description: "Its row of `fee_tariffs`; empty means that of its asset, or else its class."}
          - {name: pays_exercise_fee, data_type: boolean, description: "Empty means as its asset does, or else yes, except for a deliverable share future and a US-share perpetual."}
          - {name: initial_price, data_type: "decimal(18,5)", description: "Initial settlement price (начальная расчётная цена), which is the previous price of its first day."}
          - {name: inferred, data_type: text, description: "What was inferred rather than given, in words. It is repeated in an exception."}

      - name: contract_rates
        description: Roubles per contract. The latest row on or before a day applies whole.
        config:
          meta:
            key: [valid_from, contract]
            dated_by: valid_from
            required: [valid_from, contract]
            not_negative: [initial_margin, taker_fee, negotiated_fee, exercise_fee, long_margin, margin_addon_pct]
        columns:
          - {name: valid_from, data_type: date, description: First day of these rates.}
          - {name: contract, data_type: code, description: Contract code.}
          - {name: initial_margin, data_type: "decimal(18,2)", description: Initial margin (гарантийное обеспечение).}
          - {name: taker_fee, data_type: "decimal(18,2)", description: Replaces the taker fee computed from the tariff.}
          - {name: negotiated_fee, data_type: "decimal(18,2)", description: Replaces the negotiated fee computed from the tariff.}
          - {name: exercise_fee, data_type: "decimal(18,2)", description: Replaces the exercise fee computed from the tariff.}
          - {name: long_margin, data_type: "decimal(18,2)", description: "Portfolio margin of one long contract; empty means `initial_margin`."}
          - {name: margin_addon_pct, data_type: "decimal(12,6)", description: "Addition to a computed margin, in percent of the spot price; empty means none."}

      - name: accounts
        description: Client accounts. Without this input, accounts are those seen in the data; with it, any other is refused.
        config:
          meta:
            key: [account, valid_from]
            dated_by: valid_from
            first_used_in: []
            required: [account]
            defaults: {valid_from: "1900-01-01", pool: ordinary}
            allowed: {pool: [ordinary, unified]}
            references: {tariff: [commission_tariffs.tariff]}
        columns:
          - {name: account, data_type: account, description: "XXYYZZZ: clearing firm, brokerage firm, client (код раздела)."}
          - {name: settlement_code, data_type: code, description: Settlement code (расчётный код); empty means the clearing firm's two characters.}
          - {name: pool, data_type: text, description: Whether the settlement code is in the unified pool (единый пул).}
          - {name: name, data_type: text, description: Client's name.}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: client, data_type: code, description: "Its owner in `clients`; empty means that the account is its own client."}
          - {name: tariff, data_type: code, description: "Its tariff in `commission_tariffs`; empty means no commission."}
          - {name: closed_on, data_type: date, description: "Its last day. It must end that day empty, and a later event is refused."}

      - name: calendar
        description: Overrides and extends the shipped calendar of the derivatives market.
        config:
          meta:
            key: [date]
            dated_by: date
            reaches_back_days: 31
            required: [date, status]
            allowed: {status: [trading, weekend_session, closed]}
        columns:
          - {name: date, data_type: date, description: Calendar date.}
          - {name: status, data_type: text, description: A weekend session belongs to the next trading day.}
          - {name: is_settlement_day, data_type: boolean, description: Whether a trading day pays registers; empty means yes.}

      - name: fee_tariffs
        description: Overrides the shipped fee tariff. Percent of a contract's value.
        config:
          meta:
            key: [valid_from, asset_class]
            dated_by: valid_from
            required: [asset_class, taker_exchange_pct, taker_clearing_pct, negotiated_exchange_pct, negotiated_clearing_pct, exercise_pct]
            defaults: {valid_from: "1900-01-01"}
            not_negative: [taker_exchange_pct, taker_clearing_pct, negotiated_exchange_pct, negotiated_clearing_pct, exercise_pct]
            allowed:
              asset_class: [currency, index, commodity, equity, interest, share_perpetual, crypto, us_share_perpetual]
        columns:
          - {name: valid_from, data_type: date, description: First day of this tariff; empty means always.}
          - {name: asset_class, data_type: text, description: "An asset class, or one of the three further tariff groups."}
          - {name: taker_exchange_pct, data_type: "decimal(12,6)", description: Exchange fee (биржевой сбор) of the taker.}
          - {name: taker_clearing_pct, data_type: "decimal(12,6)", description: Clearing fee (клиринговая комиссия) of the taker.}
          - {name: negotiated_exchange_pct, data_type: "decimal(12,6)", description: Exchange fee of each side of a negotiated trade.}
          - {name: negotiated_clearing_pct, data_type: "decimal(12,6)", description: Clearing fee of each side of a negotiated trade.}
          - {name: exercise_pct, data_type: "decimal(12,6)", description: Fee for performing a future.}

      - name: parameters
        description: Overrides the shipped numeric parameters of the derivatives market.
        config:
          meta:
            key: [valid_from, parameter]
            dated_by: valid_from
            required: [parameter, value]
            defaults: {valid_from: "1900-01-01"}
            not_negative: [value]
            allowed:
              parameter: [slice_count, slice_step_seconds, funding_step_seconds, minimum_clearing_fee,
                          perpetual_exercise_pct, forced_exit_pct, days_in_year, margin_call_days, npr2_margin_pct,
                          report_delay_minutes, exit_value_gap_pct, far_ahead_days, stale_margin_days,
                          largest_position]
        columns:
          - {name: valid_from, data_type: date, description: First day of this value; empty means always.}
          - {name: parameter, data_type: text, description: Name of the parameter.}
          - {name: value, data_type: "decimal(18,6)", description: Its value.}

      - name: session_times
        description: Overrides the shipped times of the derivatives market.
        config:
          meta:
            key: [valid_from, event]
            dated_by: valid_from
            required: [event, time]
            defaults: {valid_from: "1900-01-01"}
            allowed:
              event: [trading_start, day_fixing, evening_fixing, slices_start, equity_slices_start, funding_start,
                      funding_end, settlement_session, mtm_session, pool_handover, margin_call_deadline,
                      weekend_report_deadline, close_out_cutoff]
        columns:
          - {name: valid_from, data_type: date, description: First day of this time; empty means always.}
          - {name: event, data_type: text, description: What happens.}
          - {name: time, data_type: time, description: Moscow time.}
