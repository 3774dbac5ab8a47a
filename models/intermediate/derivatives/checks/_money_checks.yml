models:
  - name: int_money_refusals
    description: One row per amount too large to be real. The models leave such rows out, so that no sum overflows first.
  - name: int_missing_figures
    description: One row per day and fee, margin rate or dividend that is needed and that no input gives.
    config: {meta: {rule: Unknown is not zero}}
  - name: int_missing_figure_refusals
    description: Those of them that the user has not declared zero.
  - name: int_size_refusals
    description: One row per day and contract in which a position's margin is too large to be real.
