models:
  - name: int_money_refusals
    description: One row per amount too large to be real. The models leave such rows out, so that no sum overflows first.
