sources:
  - name: fx
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: fx_instruments
        description: Overrides and extends the shipped FX and metal instruments. The latest row on or before a day applies whole.
        config:
          meta:
            key: [instrument, valid_from]
            dated_by: valid_from
            required: [instrument, kind, instrument_group, base_asset, quote_asset, tenor]
            defaults: {valid_from: "1900-01-01", quoted_per: 1}
            positive: [quoted_per, base_weight, second_weight]
            allowed:
              kind: [outright, swap, basket]
              tenor: [TOD, TOM, SPT, LTV]
              far_tenor: [TOM, SPT, 1W, LTV]
              status: [delisted]
            up_to: {quoted_per: 1000000, base_weight: 1, second_weight: 1}
        columns:
          - {name: instrument, data_type: code, description: Instrument code (инструмент).}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: item, data_type: text, description: Item of the exchange's timetable that names the instrument.}
          - {name: kind, data_type: text, description: A swap and a basket have two legs.}
          - {name: instrument_group, data_type: code, description: The name by which timetable rules refer to it.}
          - {name: base_asset, data_type: code, description: Currency or metal that is bought (валюта лота).}
          - {name: quote_asset, data_type: code, description: Currency that is paid (сопряжённая валюта).}
          - {name: tenor, data_type: text, description: "When it settles; for a swap, when its near leg does."}
          - {name: quoted_per, data_type: bigint, description: Units of the base asset that the price is for.}
          - {name: far_tenor, data_type: text, description: "When a swap's far leg settles; `1W` is a week after TOM."}
          - {name: base_weight, data_type: "decimal(9,5)", description: Units of the base asset in one basket.}
          - {name: second_asset, data_type: code, description: A basket's other currency.}
          - {name: second_weight, data_type: "decimal(9,5)", description: Units of it in one basket.}
          - {name: aliases, data_type: text, description: "Other spellings, separated by spaces, accepted in trades and orders."}
          - {name: status, data_type: text, description: Empty while the instrument trades.}

      - name: fx_timetable
        description: >
          Overrides and extends the shipped FX trading hours. A rule's latest row on or before a day applies whole.
        config:
          meta:
            key: [rule, valid_from]
            dated_by: valid_from
            required: [rule, item, kind]
            defaults: {valid_from: "1900-01-01"}
            allowed:
              kind: [session, standing_order, request, early_finish, terminal, pause, long_pause]
              status: [withdrawn]
        columns:
          - {name: rule, data_type: code, description: Name of the rule; docs/fx.md lists the shipped ones.}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: item, data_type: text, description: "Item of the exchange's timetable (пункт), shown in verdicts."}
          - name: kind
            data_type: text
            description: >
              A `session` opens trading. `standing_order`, `request` and `early_finish` end it sooner for a member that
              gave one. `terminal`, `pause` and `long_pause` bind orders from a derivatives terminal.
          - {name: instrument_groups, data_type: text, description: "Groups it covers, separated by spaces; empty means all."}
          - {name: modes, data_type: text, description: "Modes it covers, separated by spaces; empty means all."}
          - {name: starts_at, data_type: time, description: "Start, inclusive, in Moscow time."}
          - {name: ends_at, data_type: time, description: "End, exclusive. Empty in a `request` rule means on the clearing centre's notice."}
          - {name: requested_after, data_type: time, description: A `request` rule covers requests made after this time.}
          - {name: requested_by, data_type: time, description: A `request` rule covers requests made up to and at this time.}
          - {name: status, data_type: text, description: Empty while the rule applies.}

      - name: fx_extract_rules
        description: >
          Overrides and extends the shipped times at which FX documents are issued. A rule's latest row on or before
          a day applies whole.
        config:
          meta:
            key: [rule, valid_from]
            dated_by: valid_from
            required: [rule, item, priority, documents]
            defaults: {valid_from: "1900-01-01", timing: from}
            not_negative: [minutes_after_notice]
            allowed: {timing: [from, by_next_working_day], status: [withdrawn]}
            up_to: {minutes_after_notice: 1440}
        columns:
          - {name: rule, data_type: code, description: Name of the rule; docs/fx.md lists the shipped ones.}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: item, data_type: text, description: Item of the exchange's timetable (пункт).}
          - {name: priority, data_type: bigint, description: "Of the rules that apply the lowest wins, then the earliest."}
          - {name: follows, data_type: code, description: Limits the rule to members for whom this `fx_timetable` rule is in effect.}
          - {name: instrument_groups, data_type: text, description: "Groups it covers, separated by spaces; empty means all."}
          - {name: modes, data_type: text, description: "Modes it covers, separated by spaces; empty means all."}
          - {name: made_before, data_type: time, description: Limits the rule to trades made before this time.}
          - {name: timing, data_type: text, description: "Whether `issued_at` is the earliest moment that day, or a deadline on the next working day."}
          - {name: issued_at, data_type: time, description: Moscow time. Empty means `minutes_after_notice`.}
          - {name: minutes_after_notice, data_type: bigint, description: Wait after the rule that it follows ends trading.}
          - name: documents
            data_type: text
            description: >
              What is issued, separated by spaces: `trade_extract`, `surcharge_report`, `order_register`,
              `confirmations`, `analytic_trades`.
          - {name: status, data_type: text, description: Empty while the rule applies.}

      - name: fx_accounts
        description: >
          FX accounts. Without this input each account seen is its own member and settlement code; once any row is
          in force, an unlisted account or member is refused.
        config:
          meta:
            key: [account, valid_from]
            dated_by: valid_from
            required: [account]
            defaults: {valid_from: "1900-01-01"}
        columns:
          - {name: account, data_type: code, description: "As named in trades, orders and surcharges (торговый счёт)."}
          - {name: valid_from, data_type: date, description: First day of this version; empty means always.}
          - {name: member, data_type: code, description: Trading member (участник торгов); empty means the account.}
          - {name: settlement_code, data_type: code, description: Settlement code (расчётный код); empty means the member.}
          - {name: client, data_type: code, description: "Its owner in `clients`; empty means that the account is its own client."}
