sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: opening_balances
        description: Cash and unpaid registers after the mark-to-market session of `as_of`.
        config:
          meta:
            key: [account]
            dated_by: as_of
            required: [as_of, account, amount]
            up_to: {amount: &largest 10000000000000, vm_mtm: *largest, premium_mtm: *largest, charges_mtm: *largest, commission_due: *largest}
            defaults: {vm_mtm: 0, premium_mtm: 0, charges_mtm: 0}
            references: &account {account: [accounts.account]}
        columns:
          - {name: as_of, data_type: date, description: Clearing starts on the next trading day.}
          - {name: account, data_type: account, description: The owner.}
          - {name: amount, data_type: "decimal(18,2)", description: "Actual cash, without registers."}
          - {name: vm_mtm, data_type: "decimal(18,2)", description: Variation margin accrued and unpaid.}
          - {name: premium_mtm, data_type: "decimal(18,2)", description: Premium accrued and unpaid.}
          - {name: charges_mtm, data_type: "decimal(18,2)", description: Charges accrued and unpaid; negative when owed.}
          - {name: commission_due, data_type: "decimal(18,2)", description: "The broker's commission charged and not collected, positive; empty means none."}

      - name: cash_movements
        description: Deposits and withdrawals.
        config:
          meta:
            key: [movement_id]
            dated_by: moved_at
            daily: true
            required: [movement_id, moved_at, account, amount]
            up_to: {amount: *largest}
            allowed: {kind: [external, internal, commission]}
            references: *account
        columns:
          - {name: movement_id, data_type: id, description: Your id of the movement.}
          - {name: moved_at, data_type: timestamp, description: Moscow time.}
          - {name: account, data_type: account, description: The owner.}
          - {name: amount, data_type: "decimal(18,2)", description: A withdrawal is negative.}
          - {name: kind, data_type: text, description: "`internal` is one side of a move between accounts, and `commission` collects the broker's commission; empty means `external`."}
          - {name: purpose, data_type: text, description: Shown on the statement (назначение платежа).}

      - name: collateral
        description: Assets pledged (залоги). Each asset's latest row applies; a value of zero releases it.
        config:
          meta:
            key: [valid_from, account, asset]
            dated_by: valid_from
            required: [valid_from, account, asset, market_value, haircut_pct]
            not_negative: [market_value]
            up_to: {market_value: *largest}
            percentages: [haircut_pct]
            references: *account
        columns:
          - {name: valid_from, data_type: date, description: First day of this valuation.}
          - {name: account, data_type: account, description: The owner.}
          - {name: asset, data_type: code, description: Security or currency.}
          - {name: market_value, data_type: "decimal(18,2)", description: Roubles.}
          - {name: haircut_pct, data_type: "decimal(12,6)", description: Share that does not count.}

      - name: other_charges
        description: Charges that do not come from trades. They accrue in the day's charges register.
        config:
          meta:
            key: [charge_id]
            dated_by: trading_day
            daily: true
            required: [charge_id, trading_day, account, kind, amount]
            up_to: {amount: *largest}
            references: *account
        columns:
          - {name: charge_id, data_type: id, description: Your id of the charge.}
          - {name: trading_day, data_type: date, description: Day of accrual.}
          - {name: account, data_type: account, description: Who is charged.}
          - {name: kind, data_type: text, description: "Your name for it, such as `monthly_fee`."}
          - {name: amount, data_type: "decimal(18,2)", description: Positive when the account pays.}

      - name: adjustments
        description: Corrections paid straight in a settlement session, without accruing first.
        config:
          meta:
            key: [adjustment_id]
            dated_by: trading_day
            required: [adjustment_id, trading_day, account, amount]
            up_to: {amount: *largest}
            defaults: {register: vm}
            allowed: {register: [vm, premium, charges]}
            references: *account
        columns:
          - {name: adjustment_id, data_type: id, description: Your id of the adjustment.}
          - {name: trading_day, data_type: date, description: "Day of the session; if none is held then, the next one pays."}
          - {name: account, data_type: account, description: Whose figure is corrected.}
          - {name: amount, data_type: "decimal(18,2)", description: Positive when the account receives.}
          - {name: register, data_type: text, description: Which transfer it joins.}

      - name: pool_obligations
        description: Stock-market obligations of unified-pool settlement codes.
        config:
          meta:
            key: [obligation_id]
            dated_by: settle_day
            daily: true
            required: [obligation_id, settle_day, settlement_code, amount]
            up_to: {amount: *largest}
        columns:
          - {name: obligation_id, data_type: id, description: Your id of the obligation.}
          - {name: settle_day, data_type: date, description: "Day due; if no session is held then, the next one pays."}
          - {name: settlement_code, data_type: code, description: A unified-pool settlement code.}
          - {name: amount, data_type: "decimal(18,2)", description: Negative when the code pays.}
