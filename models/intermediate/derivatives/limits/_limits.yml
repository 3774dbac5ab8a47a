models:
  - name: int_limit_moments
    description: >
      One row per moment at which limits are shown, with the span of events that is new at it.
  - name: int_limit_prices
    description: >
      One row per moment and contract: its latest price, valued at the latest rate fixed.
  - name: int_limit_entry_values
    description: >
      One row per moment and account: what its positions were entered at, by where their result counts.
  - name: int_limit_exposures
    description: >
      One row per moment and account: margin, and the unbooked result of its positions.
  - name: int_calls_outstanding
    description: >
      One row per day and settlement code: the total of its unpaid margin calls, and what is newly called.
