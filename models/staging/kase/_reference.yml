sources:
  - name: kase
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: kase_accounts
        description: KASE trading and clearing accounts. Every account that another KASE input names must be listed.
        config:
          meta:
            key: [account]
            first_used_in:
              - kase_opening_balances.account
              - kase_movements.account
              - kase_orders.account
              - kase_trades.buyer
              - kase_trades.seller
              - kase_income_transfers.payer
              - kase_income_transfers.receiver
              - kase_blocks.account
              - kase_withdrawal_instructions.account
              - kase_published_limits.account
            required: [account, kind]
            allowed: {kind: [S+, I+, C+, S0, I0, C0]}
        columns:
          - {name: account, data_type: code, description: Trading and clearing account (торгово-клиринговый счёт).}
          - {name: kind, data_type: text, description: "A + account holds securities, and money for trades with the central counterparty; a 0 account holds money for trades without it."}
          - {name: securities_account, data_type: code, description: "Required for a 0 account: the + account that holds the securities it trades."}
          - {name: name, data_type: text, description: Owner's name.}
          - {name: client, data_type: code, description: "Its owner in `clients`; empty means that the account is its own client."}

      - name: kase_calendar
        description: Overrides and extends the shipped holidays of Kazakhstan. Any other Monday to Friday is a trading day.
        config:
          meta:
            key: [date]
            required: [date, status]
            allowed: {status: [trading, closed]}
        columns:
          - {name: date, data_type: date, description: Calendar date.}
          - {name: status, data_type: text, description: Whether KASE trades and settles that day.}
          - {name: is_assumed, data_type: boolean, description: "True for a forecast. A year is assumed until it has a row without this mark."}

      - name: kase_session_times
        description: Overrides the shipped timetable of the KASE clearing sessions.
        config:
          meta:
            key: [valid_from, event]
            dated_by: valid_from
            required: [event, time]
            defaults: {valid_from: "1900-01-01"}
            allowed:
              event: [first_start, first_cut_off, first_end, first_t0_end, second_start, second_cut_off, second_end,
                      withdrawals_start, withdrawals_end, day_end]
        columns:
          - {name: valid_from, data_type: date, description: First day of this time; empty means always.}
          - {name: event, data_type: text, description: What happens.}
          - {name: time, data_type: time, description: Almaty time.}

      - name: kase_penalty_rates
        description: Terms of the automatic carry-over repo. The latest row on or before a day applies whole.
        config:
          meta:
            key: [valid_from]
            dated_by: valid_from
            required: [money_rate_pct, max_carry_days]
            defaults: {valid_from: "1900-01-01", days_in_year: 365}
            not_negative: [money_rate_pct, securities_rate_pct, max_carry_days]
            positive: [days_in_year]
            up_to: {money_rate_pct: 1000, securities_rate_pct: 1000, days_in_year: 366}
        columns:
          - {name: valid_from, data_type: date, description: First day of these terms; empty means always.}
          - {name: money_rate_pct, data_type: "decimal(12,6)", description: "Penalty rate (штрафная ставка) on money, percent a year."}
          - {name: securities_rate_pct, data_type: "decimal(12,6)", description: The same on securities; empty means the money rate.}
          - {name: max_carry_days, data_type: bigint, description: Trading days in a row on which a shortfall may be carried before it is a default.}
          - {name: days_in_year, data_type: bigint, description: Divisor of the interest formula.}

      - name: kase_prices
        description: Closing prices and risk rates, known from the end of their day. A security without one keeps its latest.
        config:
          loaded_at_field: cast(trading_day as timestamp)
          # Four days span a long weekend. The demo has seeds, and no tables to be fresh.
          freshness:
            warn_after:
              count: "{{ (4 if var('clearing_inputs', 'demo') == 'tables' and 'kase' in var('clearing_markets', ['kase']) else none) | as_native }}"
              period: day
          meta:
            key: [trading_day, security]
            dated_by: trading_day
            required: [trading_day, security, price, risk_rate_pct]
            positive: [price]
            percentages: [risk_rate_pct]
        columns:
          - {name: trading_day, data_type: date, description: Day of the price.}
          - &security {name: security, data_type: code, description: Ticker or ISIN.}
          - {name: price, data_type: "decimal(18,5)", description: Settlement price (расчётная цена) in tenge for one security.}
          - &risk_rate {name: risk_rate_pct, data_type: "decimal(12,6)", description: Risk rate (ставка риска) by which the Single Limit moves the price.}

      - name: kase_intraday_prices
        description: Prices and risk rates that became known during a day. The Single Limit uses each from its stamp on.
        config:
          meta:
            key: [priced_at, security]
            dated_by: priced_at
            required: [priced_at, security, price, risk_rate_pct]
            positive: [price]
            percentages: [risk_rate_pct]
        columns:
          - {name: priced_at, data_type: timestamp, description: Almaty time.}
          - *security
          - {name: price, data_type: "decimal(18,5)", description: Tenge for one security.}
          - *risk_rate
