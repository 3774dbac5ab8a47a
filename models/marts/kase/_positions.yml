models:
  - name: kase_positions
    description: >
      One row per account, asset and stretch of time between events and prices. For any moment, take the row with
      `valid_from <= moment and moment < valid_to`; no row means zero. Figures are tenge or a number of securities.
    config:
      meta: {day: trading_day, key: [trading_day, account, asset, valid_from], live: true}
    data_tests: [has_unique_key]
    columns:
      - &day {name: trading_day, data_type: date, description: Trading day (торговый день). A closed date belongs to the next one.}
      - &account {name: account, data_type: string, description: Trading and clearing account (торгово-клиринговый счёт).}
      - &kind {name: account_kind, data_type: string, description: "`S+`, `I+`, `C+`, `S0`, `I0` or `C0`."}
      - &asset {name: asset, data_type: string, description: "`KZT` or a security. Never sum across assets."}
      - &from {name: valid_from, data_type: timestamp, description: "Almaty time from which the row holds, inclusive."}
      - &to {name: valid_to, data_type: timestamp, description: "Next event or the end of the day, exclusive."}
      - {name: incoming_position, data_type: "decimal(18,2)", description: "Incoming (входящая): the morning balance; for securities, with movements and settled Z0 and B0 trades. Do not sum across stretches of time or assets."}
      - {name: current_position, data_type: "decimal(18,2)", description: "Current (текущая): the settled balance. Do not sum across stretches of time or assets."}
      - {name: planned_position, data_type: "decimal(18,2)", description: "Planned (плановая): Current less `held`. Do not sum across stretches of time or assets."}
      - {name: settlement_position, data_type: "decimal(18,2)", description: "Settlement (расчётная): Planned plus `net_due` less `blocked`; on a 0 account, Planned. Do not sum across stretches of time or assets."}
      - {name: held, data_type: "decimal(18,2)", description: "Tied up by T0 and Z0 orders and by execution reports. Do not sum across stretches of time or assets."}
      - {name: net_due, data_type: "decimal(18,2)", description: "Net due today and not yet settled by its session (нетто по сделкам T+). Do not sum across stretches of time or assets."}
      - {name: blocked, data_type: "decimal(18,2)", description: "Blocked for clearing settlement (блокировка для расчётов клиринга). Do not sum across stretches of time or assets."}
      - &unsegregated {name: unsegregated, data_type: "decimal(18,2)", description: "Deposited for a client but not segregated to the account; it is in no position. Do not sum across time or assets."}
      - {name: all_dates_position, data_type: "decimal(18,2)", description: "Planned over all dates; the last rung of the ladder. Do not sum across stretches of time or assets."}
      - {name: limit_value, data_type: "decimal(18,2)", description: "Tenge that this position adds to the computed Single Limit; empty until it has a price. Do not sum across stretches of time or assets."}
      - &available {name: available, data_type: "decimal(18,2)", description: "What may be withdrawn if the Single Limit allows: Planned less the block, and for securities no more than Incoming. Do not sum across time or assets."}
      - {name: price, data_type: "decimal(18,5)", description: "Tenge for one unit, as known at the time; 1 for money, empty if none was known."}
      - &risk_rate {name: risk_rate_pct, data_type: "decimal(12,6)", description: Risk rate (ставка риска); 0 for money.}

  - name: kase_position_changes
    description: >
      One row per event and figure that it changes. A figure at any moment is the sum of its day's rows up to then,
      so each day begins by bringing forward whatever still stands.
    config:
      meta: {day: trading_day, key: [trading_day, changed_at, account, asset, event, reference, figure], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *day
      - {name: changed_at, data_type: timestamp, description: Almaty time.}
      - *account
      - *asset
      - {name: event, data_type: string, description: "Such as `morning_balance`, `deposit`, `order`, `y_trade` or `carry_over_opening`."}
      - {name: reference, data_type: string, description: Id of the input row or of the carry-over repo.}
      - {name: figure, data_type: string, description: "`current`, `held`, `due`, `blocked`, `unsegregated`, `later` (due on a later day) or `ordered` (Yn orders)."}
      - {name: amount, data_type: "decimal(18,2)", description: "By how much the figure rises. Do not sum across assets."}
      - {name: due_day, data_type: date, description: Day on which the event settles.}
      - {name: pool, data_type: string, description: "`first`, `second`, `gross` or `none`; empty for what is not a trade."}

  - name: kase_ladder
    description: >
      One row per row of `kase_positions` on a + account and settlement day: obligations and claims with the central
      counterparty (обязательства и требования). Today always has a rung; a later day has one if something is due or ordered.
    config:
      meta: {day: trading_day, key: [trading_day, account, asset, valid_from, settle_day], live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *account
      - *asset
      - *from
      - *to
      - {name: settle_day, data_type: date, description: Day of the rung (дата расчётов).}
      - {name: days_ahead, data_type: bigint, description: "The n of T(n), in trading days."}
      - {name: net, data_type: "decimal(18,2)", description: "Net of what is still to settle that day (нетто T(n)). Do not sum across stretches of time or assets."}
      - {name: orders, data_type: "decimal(18,2)", description: "Open Yn orders for that day: buys for money, sells for securities. Do not sum across stretches of time or assets."}
      - {name: planned_position, data_type: "decimal(18,2)", description: "Planned T(n) (плановая T(n)): the rung before, plus `net`, less `orders`. Do not sum across stretches of time or assets."}

  - name: kase_single_limits
    description: One row per account and stretch of time between its events. Tenge.
    config:
      meta: {day: trading_day, key: [trading_day, account, valid_from], live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *account
      - *from
      - *to
      - {name: planned_money, data_type: "decimal(18,2)", description: "Planned money over all dates. Do not sum across stretches of time."}
      - {name: securities_value, data_type: "decimal(18,2)", description: "Net positions at prices moved against the account by the risk rates; empty while one has no price. Do not sum across stretches of time."}
      - {name: single_limit, data_type: "decimal(18,2)", description: "Single Limit (Единый лимит): the two added up, or the published figure less instructions paid since. Do not sum across stretches of time."}
      - {name: limit_source, data_type: string, description: "`computed` or `published`."}

  - name: kase_withdrawal_limits
    description: One row per trading day, account and asset, at the end of the day or, on an open day, at the latest moment cleared.
    config:
      meta: {day: trading_day, key: [trading_day, account, asset], live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *account
      - *asset
      - *available
      - {name: single_limit, data_type: "decimal(18,2)", description: "The account's Single Limit (Единый лимит) in tenge. Do not sum across days or assets."}
      - {name: withdrawable, data_type: "decimal(18,2)", description: "The most that the position and the Single Limit would let out. Do not sum across days or assets."}

  - name: kase_balances
    description: One row per whole trading day, account and asset that has a position that day.
    config:
      meta: {day: trading_day, key: [trading_day, account, asset], carry: last_day}
    data_tests:
      - has_unique_key
      - relationships: {arguments: {column_name: account, to: ref('dim_accounts'), field: account}}
    columns:
      - *day
      - *account
      - *kind
      - *asset
      - {name: morning_balance, data_type: "decimal(18,2)", description: "Balance in the morning (входящий остаток). Do not sum across days or assets."}
      - {name: movements, data_type: "decimal(18,2)", description: "Deposits that count, less withdrawals (динамика). Do not sum across assets."}
      - {name: gross_trades, data_type: "decimal(18,2)", description: "Settled Z0 and B0 trades. Do not sum across assets."}
      - {name: ccp_settlements, data_type: "decimal(18,2)", description: "T0 trades and both clearing sessions, carry-over included. Do not sum across assets."}
      - {name: closing_balance, data_type: "decimal(18,2)", description: "Current at the end of the day (исходящий остаток). Do not sum across days or assets."}
      - *unsegregated
      - {name: price, data_type: "decimal(18,5)", description: Closing price in tenge; 1 for money.}
      - *risk_rate
      - {name: withdrawable, data_type: "decimal(18,2)", description: "The most that the closing position and the Single Limit would let out. Do not sum across days or assets."}
