files:
  "broker_*.csv":
    input: trades
    columns:
      account: "Портфель"
    values:
      account: {SPBFUT00abc: A101001}
