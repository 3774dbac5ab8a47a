models:
  - name: int_kase_mornings
    description: One row per day of the run, account and asset; the morning balance before any decision of this run.
  - name: int_kase_steps
    description: >
      One row per account and moment at which something may have to be decided, in order: each cut-off and each
      withdrawal instruction.
  - name: int_kase_step_positions
    description: One row per step and asset, with the positions as they would be if no earlier step had changed them.
  - name: int_kase_decisions
    description: >
      One row per account, decision and leg. A withdrawal can cause a carry-over, whose interest can stop the next
      withdrawal or deepen the next shortfall, so the decisions of an account are taken one after another.
    config:
      meta: {rule: Withdrawal verdict and carry-over}
  - name: int_kase_shortfalls
    description: The rows of `kase_shortfalls`.
    config: {meta: {rule: Shortfall}}
  - name: int_kase_carry_overs
    description: The rows of `kase_carry_overs`.
    config: {meta: {rule: Carry-over interest}}
  - name: int_kase_withdrawals
    description: The rows of `kase_withdrawals`.
