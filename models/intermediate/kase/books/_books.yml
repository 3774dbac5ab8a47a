models:
  - name: int_kase_postings
    description: One row per flow, those of withdrawal instructions and carry-over repos included.
  - name: int_kase_legs
    description: One row per leg of the journal. Each clearing session is one entry.
  - name: int_kase_payments_due
    description: One row per settlement day, account and asset, with what is known and not yet settled. What the account pays is negative.
  - name: int_kase_net_obligations
    description: The rows of `kase_net_obligations`.
    config: {meta: {rule: Net obligation}}
