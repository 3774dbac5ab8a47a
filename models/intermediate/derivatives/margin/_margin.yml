models:
  - name: int_margin_terms
    description: One row per day and future on portfolio margin, with its group, spot price, term and risk parameters.
  - name: int_future_margins
    description: One row per day and future on portfolio margin, with its long and short margin.
    config: {meta: {rule: Margin of one future}}
  - name: int_margin_scenarios
    description: One row per day, contract on portfolio margin and scenario, with what one long contract gains.
    config: {meta: {rule: Margin scenarios}}
  - name: int_margin_rates
    description: Two rows per day and contract, for the close and for the day before it ends, with the margin of one contract.
  - name: int_margin_holdings
    description: One row per position at a close or at a limit's moment, with its group and its margin if held alone.
  - name: int_gross_margins
    description: One row per close or moment and account that has had a position that day, with the sum of its positions' own margins.
  - name: int_offset_holdings
    description: The rows of int_margin_holdings whose account has more than one contract of their group that day.
  - name: int_spread_margins
    description: One row per close or moment, account and group of several contracts, with its gross margin and its margin if it has only futures.
    config: {meta: {rule: Calendar spread}}
  - name: int_scenario_margins
    description: One row per close or moment, account and group of several contracts with an option, with its worst scenario and its margin.
    config: {meta: {rule: Margin of a group with options}}
  - name: int_account_margins
    description: One row per close or moment and account that has had a position that day, with our figure of its initial margin.
    config: {meta: {rule: Initial margin}}
  - name: int_shocked_values
    description: One row per cleared day, shock and contract that it moves, with the new price and what one long contract gains.
  - name: int_standing_margin_gaps
    description: One row per day and account or settlement code whose margin was published at the previous close.
    config: {meta: {rule: A published margin during the next day}}
  - name: int_stress_losses
    description: The rows of `stress_losses`.
    config: {meta: {rule: Stress loss}}
