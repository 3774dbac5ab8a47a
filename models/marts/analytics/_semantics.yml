# For dbt's semantic layer. A refresh has no use for it, so there it is disabled.
semantic_models:
  - name: results
    description: What accounts earned and were charged.
    model: ref('daily_results')
    config: &outside_refresh
      enabled: "{{ (not var('clearing_resumes', false)) | as_bool }}"
    primary_entity: result
    defaults: {agg_time_dimension: trading_day}
    entities: &keys
      - {name: client, type: foreign, expr: account_key}
      - {name: listing, type: foreign, expr: instrument_key}
    dimensions:
      - &trading_day {name: trading_day, type: time, type_params: {time_granularity: day}}
      - {name: market, type: categorical}
      - {name: component, type: categorical}
      - {name: asset, type: categorical}
      - {name: paid_on, type: time, type_params: {time_granularity: day}}
    measures:
      - {name: roubles, agg: sum, expr: "case when asset = 'RUB' then amount else 0 end"}
      - {name: tenge, agg: sum, expr: "case when asset = 'KZT' then amount else 0 end"}
      - {name: fees_paid, agg: sum, expr: "case when component = 'fee' then -amount else 0 end"}
      - {name: funding_received, agg: sum, expr: "case when component = 'funding' then amount else 0 end"}

  - name: sides
    description: The accounts' sides of trades.
    model: ref('trade_sides')
    config: *outside_refresh
    primary_entity: trade_side
    defaults: {agg_time_dimension: trading_day}
    entities: *keys
    dimensions:
      - *trading_day
      - {name: market, type: categorical}
      - {name: side, type: categorical}
      - {name: currency, type: categorical}
    measures:
      - {name: contracts_traded, agg: sum, expr: "case when market = 'derivatives' then abs(quantity) else 0 end"}
      - {name: roubles_traded, agg: sum, expr: "case when currency = 'RUB' then turnover else 0 end"}
      - {name: tenge_traded, agg: sum, expr: "case when currency = 'KZT' then turnover else 0 end"}

  - name: closes
    description: What accounts hold at each close.
    model: ref('daily_balances')
    config: *outside_refresh
    primary_entity: account_day
    defaults: {agg_time_dimension: trading_day}
    entities: *keys
    dimensions:
      - *trading_day
      - {name: currency, type: categorical}
    measures:
      - name: closing_balance
        agg: sum
        expr: balance
        non_additive_dimension: &last_close {name: trading_day, window_choice: max}
      - {name: closing_margin, agg: sum, expr: initial_margin, non_additive_dimension: *last_close}

  - name: clients
    description: The accounts of all markets.
    model: ref('dim_accounts')
    config: *outside_refresh
    entities:
      - {name: client, type: primary, expr: account_key}
    dimensions:
      - {name: account, type: categorical}
      - {name: name, type: categorical}
      - {name: owner, type: categorical, expr: client}
      - {name: client_name, type: categorical}
      - {name: member, type: categorical}
      - {name: settlement_code, type: categorical}

  - name: listings
    description: The instruments of all markets.
    model: ref('dim_instruments')
    config: *outside_refresh
    entities:
      - {name: listing, type: primary, expr: instrument_key}
    dimensions:
      - {name: instrument, type: categorical}
      - {name: kind, type: categorical}
      - {name: underlying_asset, type: categorical}

  - name: interest
    description: Open contracts at each close.
    model: ref('open_interest')
    config: &with_derivatives
      enabled: >-
        {{ (not var('clearing_resumes', false) and 'derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}
    primary_entity: open_contract
    defaults: {agg_time_dimension: trading_day}
    entities:
      - {name: listing, type: foreign, expr: instrument_key}
    dimensions:
      - *trading_day
    measures:
      - name: closing_open_interest
        agg: sum
        expr: open_interest
        non_additive_dimension: {name: trading_day, window_choice: max}

metrics:
  - name: result_rub
    label: Result, RUB
    description: What the accounts made in roubles, after every fee and charge.
    type: simple
    type_params: {measure: roubles}
    config: *outside_refresh
  - name: result_kzt
    label: Result, KZT
    description: What the accounts made in tenge.
    type: simple
    type_params: {measure: tenge}
    config: *outside_refresh
  - name: fees
    label: Fees
    description: Exchange and clearing fees paid on the derivatives market, in roubles.
    type: simple
    type_params: {measure: fees_paid}
    config: *outside_refresh
  - name: funding
    label: Funding
    description: Funding of perpetuals received less paid, in roubles.
    type: simple
    type_params: {measure: funding_received}
    config: *outside_refresh
  - name: contracts_open
    label: Open interest
    description: Open contracts, counted on one side, at the last close of the period.
    type: simple
    type_params: {measure: closing_open_interest}
    config: *with_derivatives
  - name: volume
    label: Volume
    description: Derivatives contracts that the accounts bought and sold.
    type: simple
    type_params: {measure: contracts_traded}
    config: *outside_refresh
  - name: turnover_rub
    label: Turnover, RUB
    description: The worth of the accounts' trades that are paid for in roubles.
    type: simple
    type_params: {measure: roubles_traded}
    config: *outside_refresh
  - name: turnover_kzt
    label: Turnover, KZT
    description: The worth of the accounts' trades that are paid for in tenge.
    type: simple
    type_params: {measure: tenge_traded}
    config: *outside_refresh
  - name: margin
    label: Initial margin
    description: Initial margin at the last close of the period, in roubles.
    type: simple
    type_params:
      measure: {name: closing_margin, filter: "{{ Dimension('account_day__currency') }} = 'RUB'"}
    config: *outside_refresh
  - name: balance_rub
    label: Balance, RUB
    description: What the derivatives accounts are worth at the last close of the period.
    type: simple
    type_params:
      measure: {name: closing_balance, filter: "{{ Dimension('account_day__currency') }} = 'RUB'"}
    config: *outside_refresh
  - name: balance_kzt
    label: Balance, KZT
    description: What the KASE accounts are worth at the last close of the period.
    type: simple
    type_params:
      measure: {name: closing_balance, filter: "{{ Dimension('account_day__currency') }} = 'KZT'"}
    config: *outside_refresh
