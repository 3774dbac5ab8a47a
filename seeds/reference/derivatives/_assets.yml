seeds:
  - name: assets_shipped
    description: The best-known assets, for the file reader. docs/exchange-files.md says which facts are checked.
    config:
      enabled: false
