models:
  - name: int_limit_moments
    description: >
      One row per moment at which every account's limits are shown. The events that are new at it lie after
      `previous_cutoff`, which is null for a day's first moment, and up to `cutoff`.
  - name: int_withdrawal_positions
    description: One row per moment of a withdrawal and contract that the withdrawing account has held that day.
  - name: int_requested_positions
    description: One row per moment of `limit_requests` that is no standard one, account and contract held or traded by then.
  - name: int_limit_positions
    description: One row per moment before the close, account and contract held. At a withdrawal's moment it has only the withdrawing account.
  - name: int_limit_prices
    description: "One row per moment and contract: its latest price, valued at the latest rate fixed."
    config: {meta: {rule: Latest price}}
  - name: int_limit_exposures
    description: One row per moment and account with premium options or expired contracts, with what they add to free money.
    config: {meta: {rule: Unbooked results in free money}}
  - name: int_closing_results
    description: One row per moment at which limits are shown and account that has had a position by then.
    config: {meta: {rule: Result of closing everything}}
  - name: int_free_money
    description: One row per moment at which limits are shown and account, and one per account and moment of a withdrawal.
    config: {meta: {rule: Free money during the day}}
  - name: int_withdrawal_limits
    description: One row per withdrawal, with the most that the account could withdraw just before it.
    config: {meta: {rule: Withdrawal limit}}
  - name: int_calls_outstanding
    description: "One row per day and settlement code: the total of its unpaid margin calls, and what is newly called."
    config: {meta: {rule: Margin call}}
  - name: int_overrun_events
    description: One row per side of a trade and per cash movement that is later than a day which is still open.
  - name: int_account_limits
    description: The rows of `account_limits`.
    config: {meta: {rule: Risk ratios NPR1 and NPR2}}
  - name: int_margin_calls
    description: The rows of `margin_calls`.
    config: {meta: {rule: Repayment of a margin call}}
  - name: int_settlement_code_limits
    description: The rows of `settlement_code_limits`.
    config: {meta: {rule: Limits of a settlement code}}
