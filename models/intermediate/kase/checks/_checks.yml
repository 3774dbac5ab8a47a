models:
  - name: int_kase_size_refusals
    description: One row per amount or quantity that is too large to be real.
  - name: int_kase_account_refusals
    description: One row per use of an account that is unknown or of the wrong kind.
  - name: int_kase_holding_refusals
    description: One row per fault in an opening balance, movement, block, instruction or income transfer.
  - name: int_kase_trade_refusals
    description: One row per fault in a trade.
  - name: int_kase_order_refusals
    description: One row per fault in an order, in a trade's use of one, or in an execution report.
  - name: int_kase_refusals
    description: One row per KASE input row, or absent row, that would make a figure wrong.
  - name: int_kase_exceptions
    description: One row per event that needs a person. Amounts are tenge.
