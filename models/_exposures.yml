exposures:
  - name: daily_dashboard
    label: Daily dashboard
    type: dashboard
    description: The page that `clearing dashboard` writes. KASE and FX add tabs from their own marts.
    owner: {name: Back office}
    config:
      enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
    depends_on:
      - ref('journal')
      - ref('exceptions')
      - ref('timeline')
      - ref('payments_due')
      - ref('daily_results')
      - ref('dim_accounts')
      - ref('accounts')
      - ref('account_limits')
      - ref('client_calls')
      - ref('close_out_proposals')
      - ref('positions')
      - ref('position_results')
      - ref('balances')
      - ref('settlement_code_balances')
      - ref('clearing_firm_balances')
      - ref('clearing_sessions')
      - ref('margin_calls')
      - ref('settlement_prices')
      - ref('contract_days')
      - ref('contract_activity')
      - ref('stress_losses')

  - name: report_packages
    label: Derivatives report packages
    type: application
    description: The FO, SETTLE and weekend packages that `clearing reports` writes.
    owner: {name: Back office}
    config:
      enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
    depends_on:
      - ref('report_schedule')
      - ref('mon')
      - ref('monsettl')
      - ref('monsettlcl')
      - ref('fpos')
      - ref('opos')
      - ref('pay')
      - ref('charges')
      - ref('f04')
      - ref('o04')
      - ref('f07')
      - ref('o07')
      - ref('weekend_deals')

  - name: account_statement
    label: Account statement
    type: application
    description: The workbooks and pages that `clearing statement` writes.
    owner: {name: Back office}
    config:
      enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
    depends_on:
      - ref('journal')
      - ref('account_charges')
      - ref('balances')
      - ref('cleared_trades')
      - ref('technical_trades')
      - ref('contract_days')
      - ref('client_balances')
      - ref('commissions')
      - ref('closed_lots')
      - ref('position_results')
      - ref('positions')
      - ref('accounts')

  - name: ofz_delivery_reports
    label: OFZ delivery reports
    type: application
    description: The files that `clearing reports` writes from expiry to the end of a delivery.
    owner: {name: Back office}
    config:
      enabled: "{{ ('ofz' in var('clearing_markets', ['ofz'])) | as_bool }}"
    depends_on:
      - ref('delivery_prices')
      - ref('ofz_futures_obligations')
      - ref('ofz_notice_verdicts')
      - ref('ofz_obligations')
      - ref('ofz_order_verdicts')
      - ref('ofz_invoices')
      - ref('ofz_performance')
      - ref('ofz_penalties')
      - ref('ofz_margins')
      - ref('ofz_deadlines')
      - ref('ofz_window_states')

  - name: fx_extracts
    label: FX extracts
    type: application
    description: The extracts and surcharge reports that `clearing reports` writes.
    owner: {name: Back office}
    config:
      enabled: "{{ ('fx' in var('clearing_markets', ['fx'])) | as_bool }}"
    depends_on:
      - ref('fx_documents')
      - ref('fx_extract_lines')
      - ref('fx_trade_legs')
      - ref('fx_trade_verdicts')
      - ref('fx_order_verdicts')
      - ref('fx_cancelled_orders')
      - ref('fx_surcharge_reports')
