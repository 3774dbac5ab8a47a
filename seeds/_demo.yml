# Made by `make docs`. Here, unlike in dbt_project.yml, the vars of a project that installs this one are seen.
# Seeds load as text and staging types them, so that `0701001` keeps its zero and no price becomes a float.
seeds:
  - name: accounts_demo
    config:
      enabled: &derivatives "{{ (var('clearing_inputs', 'demo') == 'demo' and 'derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
      column_types: {account: string, settlement_code: string, pool: string, name: string, client: string, tariff: string, valid_from: string, closed_on: string}
  - name: adjustments_demo
    config:
      enabled: *derivatives
      column_types: {adjustment_id: string, trading_day: string, account: string, amount: string, register: string}
  - name: allocations_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, account: string, contract: string, kind: string, quantity: string}
  - name: asset_spots_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, asset: string, spot: string}
  - name: assets_demo
    config:
      enabled: *derivatives
      column_types: {asset: string, asset_class: string, tick_currency: string, expiry_time: string, settlement: string}
  - name: calendar_demo
    config:
      enabled: *derivatives
      column_types: {date: string, status: string, is_settlement_day: string}
  - name: cash_movements_demo
    config:
      enabled: *derivatives
      column_types: {movement_id: string, moved_at: string, account: string, amount: string, kind: string, purpose: string}
  - name: clients_demo
    config:
      enabled: *derivatives
      column_types: {client: string, name: string, tax_id: string, risk_category: string}
  - name: collateral_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, account: string, asset: string, market_value: string, haircut_pct: string}
  - name: commission_tariffs_demo
    config:
      enabled: *derivatives
      column_types: {tariff: string, valid_from: string, from_contracts: string, per_contract: string, fee_pct: string, per_exercise: string, monthly_minimum: string}
  - name: contract_rates_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, contract: string, initial_margin: string, taker_fee: string, negotiated_fee: string, exercise_fee: string}
  - name: contracts_demo
    config:
      enabled: *derivatives
      column_types: {contract: string, alias: string, kind: string, asset_class: string, lot: string, tick_size: string, tick_value: string, tick_currency: string, underlying: string, expiry_date: string, expiry_time: string, settlement: string, option_type: string, strike: string, exercise_style: string, max_spread: string, k1_pct: string, k2_pct: string}
  - name: delivery_confirmations_demo
    config:
      enabled: *derivatives
      column_types: {contract: string, delivered_on: string}
  - name: dividend_adjustments_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, contract: string, amount: string}
  - name: exercise_orders_demo
    config:
      enabled: *derivatives
      column_types: {order_id: string, ordered_at: string, account: string, contract: string, action: string, quantity: string}
  - name: exit_windows_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, contract: string, target_contract: string, opens_at: string, closes_at: string}
  - name: fee_tariffs_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, asset_class: string, taker_exchange_pct: string, taker_clearing_pct: string, negotiated_exchange_pct: string, negotiated_clearing_pct: string, exercise_pct: string}
  - name: indicative_rates_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, currency: string, fixing: string, rate: string}
  - name: interest_risks_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, asset: string, days: string, rate_pct: string}
  - name: limit_requests_demo
    config:
      enabled: *derivatives
      column_types: {moment: string}
  - name: opening_balances_demo
    config:
      enabled: *derivatives
      column_types: {as_of: string, account: string, amount: string, vm_mtm: string, premium_mtm: string, charges_mtm: string, commission_due: string}
  - name: opening_positions_demo
    config:
      enabled: *derivatives
      column_types: {as_of: string, account: string, contract: string, quantity: string, price: string, earned: string}
  - name: other_charges_demo
    config:
      enabled: *derivatives
      column_types: {charge_id: string, trading_day: string, account: string, kind: string, amount: string}
  - name: parameters_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, parameter: string, value: string}
  - name: payment_kinds_demo
    config:
      enabled: *derivatives
      column_types: {kind: string, type_pay: string, name: string}
  - name: pool_obligations_demo
    config:
      enabled: *derivatives
      column_types: {obligation_id: string, settle_day: string, settlement_code: string, amount: string}
  - name: position_transfers_demo
    config:
      enabled: *derivatives
      column_types: {transfer_id: string, trading_day: string, contract: string, from_account: string, to_account: string, quantity: string}
  - name: published_margins_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, code: string, initial_margin: string}
  - name: published_prices_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, instrument: string, fixing: string, settlement_price: string, swap_rate: string}
  - name: quality_thresholds_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, threshold: string, instrument: string, value: string}
  - name: quotes_demo
    config:
      enabled: *derivatives
      column_types: {quoted_at: string, instrument: string, bid: string, ask: string, last: string}
  - name: report_subscriptions_demo
    config:
      enabled: *derivatives
      column_types: {account: string, valid_from: string, is_subscribed: string}
  - name: risk_parameters_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, asset: string, margin_rate_pct: string}
  - name: session_times_demo
    config:
      enabled: *derivatives
      column_types: {valid_from: string, event: string, time: string}
  - name: stress_shocks_demo
    config:
      enabled: *derivatives
      column_types: {shock: string, asset: string, direction: string, move_pct: string}
  - name: trades_demo
    config:
      enabled: *derivatives
      column_types: {trade_id: string, traded_at: string, contract: string, buyer: string, seller: string, price: string, quantity: string, taker: string, status: string}
  - name: volatilities_demo
    config:
      enabled: *derivatives
      column_types: {trading_day: string, contract: string, volatility_pct: string}
  - name: fx_accounts_demo
    config:
      enabled: &fx "{{ (var('clearing_inputs', 'demo') == 'demo' and 'fx' in var('clearing_markets', ['fx'])) | as_bool }}"
      column_types: {account: string, member: string, settlement_code: string, client: string}
  - name: fx_calendar_demo
    config:
      enabled: *fx
      column_types: {date: string, status: string}
  - name: fx_document_requests_demo
    config:
      enabled: *fx
      column_types: {trading_day: string, member: string, document: string}
  - name: fx_early_finishes_demo
    config:
      enabled: *fx
      column_types: {member: string, valid_from: string, kind: string, finish_at: string}
  - name: fx_extract_rules_demo
    config:
      enabled: *fx
      column_types: {rule: string, valid_from: string, item: string, priority: string, documents: string}
  - name: fx_holidays_demo
    config:
      enabled: *fx
      column_types: {date: string, asset: string}
  - name: fx_instruments_demo
    config:
      enabled: *fx
      column_types: {instrument: string, valid_from: string, kind: string, instrument_group: string, base_asset: string, quote_asset: string, tenor: string, status: string}
  - name: fx_long_pauses_demo
    config:
      enabled: *fx
      column_types: {trading_day: string, reason: string}
  - name: fx_orders_demo
    config:
      enabled: *fx
      column_types: {order_id: string, placed_at: string, account: string, instrument: string, channel: string, side: string, price: string, quantity: string, ended_at: string}
  - name: fx_settlement_requests_demo
    config:
      enabled: *fx
      column_types: {member: string, requested_at: string, notified_at: string}
  - name: fx_standing_orders_demo
    config:
      enabled: *fx
      column_types: {member: string, valid_from: string, settle_at: string}
  - name: fx_surcharges_demo
    config:
      enabled: *fx
      column_types: {trading_day: string, account: string, amount: string}
  - name: fx_timetable_demo
    config:
      enabled: *fx
      column_types: {rule: string, valid_from: string, item: string, kind: string, instrument_groups: string, modes: string, starts_at: string, ends_at: string}
  - name: fx_trades_demo
    config:
      enabled: *fx
      column_types: {trade_id: string, traded_at: string, instrument: string, mode: string, buyer: string, seller: string, price: string, quantity: string, base_rate: string, value_date: string}
  - name: kase_accounts_demo
    config:
      enabled: &kase "{{ (var('clearing_inputs', 'demo') == 'demo' and 'kase' in var('clearing_markets', ['kase'])) | as_bool }}"
      column_types: {account: string, kind: string, securities_account: string, name: string, client: string}
  - name: kase_blocks_demo
    config:
      enabled: *kase
      column_types: {block_id: string, blocked_at: string, released_at: string, account: string, asset: string, amount: string}
  - name: kase_calendar_demo
    config:
      enabled: *kase
      column_types: {date: string, status: string}
  - name: kase_execution_reports_demo
    config:
      enabled: *kase
      column_types: {trade_id: string, side: string, posted_at: string}
  - name: kase_income_transfers_demo
    config:
      enabled: *kase
      column_types: {transfer_id: string, trading_day: string, payer: string, receiver: string, amount: string}
  - name: kase_intraday_prices_demo
    config:
      enabled: *kase
      column_types: {priced_at: string, security: string, price: string, risk_rate_pct: string}
  - name: kase_movements_demo
    config:
      enabled: *kase
      column_types: {movement_id: string, moved_at: string, account: string, asset: string, amount: string, segregated_at: string}
  - name: kase_opening_balances_demo
    config:
      enabled: *kase
      column_types: {as_of: string, account: string, asset: string, amount: string}
  - name: kase_orders_demo
    config:
      enabled: *kase
      column_types: {order_id: string, placed_at: string, ended_at: string, account: string, security: string, side: string, settle_code: string, quantity: string, price: string}
  - name: kase_penalty_rates_demo
    config:
      enabled: *kase
      column_types: {valid_from: string, money_rate_pct: string, securities_rate_pct: string, max_carry_days: string}
  - name: kase_prices_demo
    config:
      enabled: *kase
      column_types: {trading_day: string, security: string, price: string, risk_rate_pct: string}
  - name: kase_published_limits_demo
    config:
      enabled: *kase
      column_types: {published_at: string, account: string, single_limit: string}
  - name: kase_session_times_demo
    config:
      enabled: *kase
      column_types: {valid_from: string, event: string, time: string}
  - name: kase_trades_demo
    config:
      enabled: *kase
      column_types: {trade_id: string, traded_at: string, security: string, settle_code: string, mode: string, buyer: string, seller: string, quantity: string, price: string, closing_day: string, closing_amount: string, buy_order: string}
  - name: kase_withdrawal_instructions_demo
    config:
      enabled: *kase
      column_types: {instruction_id: string, sent_at: string, account: string, asset: string, amount: string}
  - name: conversion_factors_demo
    config:
      enabled: &ofz "{{ (var('clearing_inputs', 'demo') == 'demo' and 'ofz' in var('clearing_markets', ['ofz'])) | as_bool }}"
      column_types: {contract: string, issue: string, factor: string, is_default: string}
  - name: ofz_allocations_demo
    config:
      enabled: *ofz
      column_types: {trading_day: string, contract: string, account: string, issue: string, bonds: string}
  - name: ofz_bonds_demo
    config:
      enabled: *ofz
      column_types: {issue: string, maturity_date: string, coupon_pct: string}
  - name: ofz_notices_demo
    config:
      enabled: *ofz
      column_types: {notice_id: string, sent_at: string, contract: string, account: string, issue: string, bonds: string}
  - name: ofz_opening_lots_demo
    config:
      enabled: *ofz
      column_types: {as_of: string, contract: string, account: string, issue: string, lots: string, penalised_lots: string}
  - name: ofz_orders_demo
    config:
      enabled: *ofz
      column_types: {order_id: string, placed_at: string, activates_at: string, cancelled_at: string, contract: string, account: string, issue: string, side: string, bonds: string, price_pct: string}
  - name: ofz_parameters_demo
    config:
      enabled: *ofz
      column_types: {valid_from: string, parameter: string, value: string}
  - name: ofz_publications_demo
    config:
      enabled: *ofz
      column_types: {trading_day: string, event: string, published_at: string}
  - name: ofz_routes_demo
    config:
      enabled: *ofz
      column_types: {contract: string, account: string, named_at: string, participant_id: string, client_code: string}
  - name: ofz_schedule_demo
    config:
      enabled: *ofz
      column_types: {delivery_day: string, contract: string, account: string, issue: string, order_window: string, bonds: string}
  - name: ofz_times_demo
    config:
      enabled: *ofz
      column_types: {valid_from: string, event: string, time: string}
  - name: ofz_trades_demo
    config:
      enabled: *ofz
      column_types: {trade_id: string, traded_at: string, contract: string, issue: string, buyer: string, seller: string, bonds: string}
  - name: ofz_yields_demo
    config:
      enabled: *ofz
      column_types: {contract: string, yield_pct: string}
