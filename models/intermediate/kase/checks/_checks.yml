models:
  - name: int_kase_account_refusals
    description: One row per use of an account that is unknown or of the wrong kind.
  - name: int_kase_holding_refusals
    description: One row per fault in an opening balance, movement, block, instruction or income transfer.
  - name: int_kase_trading_refusals
    description: One row per fault in a trade, order or execution report.
  - name: int_kase_refusals
    description: One row per KASE input row, or absent row, that would make a figure wrong.
