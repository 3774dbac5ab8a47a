# `clearing what-if` builds twice. The first build clears a small book of the rows tried, and makes the models here that
# have `stands_in_for`. Each then takes that model's place, and the second build works out the margin and the outcomes.
sources:
  - name: close
    description: The published close that a what-if starts from, as `clearing what-if` copies it from the marts.
    schema: carried
    config:
      enabled: "{{ var('clearing_what_if', false) | as_bool }}"
    tables:
      - name: close_positions
      - name: close_contracts
      - name: close_balances
      - name: close_codes
      - name: close_gaps

models:
  - name: what_if_marks
    description: One row per contract of the day.
  - name: what_if_traded_positions
    description: One row per contract of each account that the rows tried touch.
  - name: what_if_positions
    description: One row per account and contract.
    config: {meta: {stands_in_for: intermediate.int_positions}}
  - name: what_if_contract_days
    description: One row per day and contract.
    config: {meta: {stands_in_for: intermediate.int_contract_days}}
  - name: what_if_asset_spots
    description: One row per day and asset with a spot price.
    config: {meta: {stands_in_for: staging.stg_asset_spots}}
  - name: what_if_limit_moments
    description: No rows.
    config: {meta: {stands_in_for: intermediate.int_limit_moments}}
  - name: what_if_withdrawal_positions
    description: No rows.
    config: {meta: {stands_in_for: intermediate.int_withdrawal_positions}}
  - name: what_if_doubts
    description: One row per held contract and doubt.
  - name: what_if_outcomes
    description: One row per settlement code, and per account.
