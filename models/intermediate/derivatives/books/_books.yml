models:
  - name: int_opening_balances
    description: >
      One row per account with cash or registers before the window.
  - name: int_trading_results
    description: >
      One row per day and account: what its positions earned and cost, and the margin that they need.
  - name: int_cash_events
    description: >
      One row per cash movement, other charge and adjustment in the window, on the day that books it.
  - name: int_event_legs
    description: >
      The journal legs of everything but the opening and the settlement sessions.
  - name: int_accruals
    description: >
      One row per day and client account: the sums of its register legs.
  - name: int_derivatives_legs
    description: >
      The market's journal legs. Only client accounts settle; the legs of `MARKET` and `CLEARING_HOUSE` stay in the
      register where they arose.
  - name: int_account_days
    description: >
      One row per day and account from its first sighting on, with its firms and settlement code.
  - name: int_account_cover
    description: >
      One row per day and account: initial margin, option value and collateral at the close.
  - name: int_account_closes
    description: >
      One row per day and account: the journal's sums for the day, and running cash and registers.
  - name: int_balances
    description: >
      One row per day, session and account, with the opening day's closing row too.
  - name: int_group_balances
    description: >
      One row per day, session, level and firm or settlement code.
  - name: int_pool_obligations
    description: >
      One row per stock-market obligation due in the window.
  - name: int_collateral
    description: >
      One row per day, account and pledged asset, valued after its haircut.
