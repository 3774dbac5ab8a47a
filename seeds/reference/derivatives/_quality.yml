seeds:
  - name: quality_thresholds_shipped
    description: When the quality gate warns; see docs/quality.md. The gate reads the file, so dbt need not load it.
    config:
      enabled: false
