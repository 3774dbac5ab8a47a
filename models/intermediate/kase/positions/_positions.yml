models:
  - name: int_kase_position_changes
    description: The rows of `kase_position_changes`.
  - name: int_kase_positions
    description: The rows of `kase_positions`.
    config: {meta: {rule: Positions}}
  - name: int_kase_ladder
    description: The rows of `kase_ladder`.
    config: {meta: {rule: Forward ladder}}
  - name: int_kase_single_limits
    description: The rows of `kase_single_limits`.
    config: {meta: {rule: Single Limit}}
  - name: int_kase_withdrawal_limits
    description: The rows of `kase_withdrawal_limits`.
    config: {meta: {rule: Withdrawal limit}}
