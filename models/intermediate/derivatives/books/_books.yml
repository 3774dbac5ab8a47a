models:
  - name: int_opening_balances
    description: One row per account with cash or registers before the window.
  - name: int_trading_results
    description: "One row per day and account: what its positions earned and cost, and the value of its premium options."
  - name: int_cash_events
    description: >
      One row per cash movement, other charge and adjustment whose moment is within the window, on the day that books it.
  - name: int_event_legs
    description: The journal legs of everything but the opening and the settlement of registers.
  - name: int_derivatives_legs
    description: "The market's journal legs: those of the clearing, and those of the broker's own book."
  - name: int_clearing_legs
    description: >
      The legs that the clearing house books too. Only client accounts settle; the legs of `MARKET` and `CLEARING_HOUSE` stay in the
      register where they arose.
  - name: int_account_days
    description: One row per day and account from its first sighting on, with its firms and settlement code.
  - name: int_collateral
    description: One row per day, account and pledged asset, valued after its haircut.
    config: {meta: {rule: Collateral}}
  - name: int_published_margins
    description: One row per day, level and code that a row of `published_margins` may name.
    config: {meta: {rule: Published margin}}
  - name: int_account_cover
    description: "One row per day and account: initial margin, option value and collateral at the close."
  - name: int_account_closes
    description: "One row per day and account: the journal's sums for the day, and running cash and registers."
  - name: int_balances
    description: One row per day, session held and account.
    config: {meta: {rule: Balances and free money}}
  - name: int_group_balances
    description: One row per day, session held, level and firm or settlement code.
  - name: int_pool_obligations
    description: One row per stock-market obligation paid by a settlement session of the window.
  - name: int_derivatives_payments_due
    description: >
      One row per coming settlement session, settlement code and account with something to pay or receive. A row without
      an account is the code's stock-market obligations.
    config: {meta: {rule: Payments due}}
  - name: int_mtm_registers
    description: The rows of `mtm_registers`.
    config: {meta: {rule: Registers}}
  - name: int_settlement_transfers
    description: The rows of `settlement_transfers`.
    config: {meta: {rule: Settlement session}}
  - name: int_payment_instructions
    description: The rows of `payment_instructions`.
    config: {meta: {rule: Net payment and the unified pool}}
  - name: int_fee_registers
    description: The rows of `fee_registers`.
    config: {meta: {rule: Fees paid and still unpaid}}
