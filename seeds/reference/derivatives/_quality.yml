seeds:
  - name: quality_thresholds_shipped
    description: When market data is suspect; see docs/quality.md.
    config:
      column_types: {threshold: string, value: string}
