exposures:
  - name: daily_dashboard
    label: Daily dashboard
    type: dashboard
    description: The page that `clearing dashboard` writes. KASE and FX add sections from their own marts.
    owner: {name: Back office}
    config:
      enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
    depends_on:
      - ref('journal')
      - ref('exceptions')
      - ref('clearing_sessions')
      - ref('settlement_code_balances')
      - ref('clearing_firm_balances')
      - ref('balances')
      - ref('accounts')
      - ref('margin_calls')
      - ref('contract_days')
      - ref('contract_activity')
