models:
  - name: kase_trade_pools
    description: >
      One row per account and leg of a trade, income transfer or carry-over repo, on the day it falls due. A gross
      trade has one row for the account with the money and one for the account with the securities.
    config:
      meta: {day: trading_day, key: [trading_day, event, reference, account], live: true}
    data_tests: [has_unique_key]
    columns:
      - &day {name: trading_day, data_type: date, description: Day of settlement (дата расчётов).}
      - {name: event, data_type: string, description: "Such as `t0_trade`, `y_trade`, `repo_closing` or `self_settlement_repo`."}
      - {name: reference, data_type: string, description: "Id of the trade, transfer or carry-over repo."}
      - &account {name: account, data_type: string, description: Trading and clearing account (торгово-клиринговый счёт).}
      - {name: pool, data_type: string, description: "Clearing pool (клиринговый пул): `first`, `second`, `gross`, or `none`, which is an exception."}
      - {name: made_at, data_type: timestamp, description: "When it was made or, if it needs execution reports, confirmed."}
      - {name: settled_at, data_type: timestamp, description: When it reached Current; empty until it has.}
      - {name: security, data_type: string, description: Empty where only money moves.}
      - {name: quantity, data_type: bigint, description: Securities received; negative if delivered.}
      - {name: amount, data_type: "decimal(18,2)", description: Tenge received; negative if paid.}

  - name: kase_sessions
    description: One row per clearing session that has started.
    config:
      meta: {day: trading_day, key: [trading_day, session], live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - &session {name: session, data_type: string, description: "Clearing session (клиринговая сессия): `first` or `second`."}
      - {name: starts_at, data_type: timestamp, description: "Its start, when sufficiency is read."}
      - {name: cut_off_at, data_type: timestamp, description: "Its cut-off, when what is still short is carried over."}
      - {name: ends_at, data_type: timestamp, description: "Its end, when it settles."}
      - {name: state, data_type: string, description: "`open`, `cut_off` or `settled`."}

  - name: kase_net_obligations
    description: One row per settled clearing session, account and asset in its pool. What the account owes is negative.
    config:
      meta: {day: trading_day, key: [trading_day, session, account, asset]}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *session
      - *account
      - &asset {name: asset, data_type: string, description: "`KZT` or a security. Never sum across assets."}
      - {name: t0_trades, data_type: "decimal(18,2)", description: "T0 trades, which Current already holds. Do not sum across assets."}
      - {name: y_trades, data_type: "decimal(18,2)", description: "Yn trades and closing legs of traded repos. Do not sum across assets."}
      - {name: self_settlement, data_type: "decimal(18,2)", description: "Self-settlement trades (самоурегулирование). Do not sum across assets."}
      - {name: income_transfers, data_type: "decimal(18,2)", description: "Income transfers (передача дохода). Do not sum across assets."}
      - {name: carried_in, data_type: "decimal(18,2)", description: "Closing legs of the day before's carry-overs, with interest. Do not sum across assets."}
      - {name: net_obligation, data_type: "decimal(18,2)", description: "The five added up (нетто-обязательство). Do not sum across assets."}
      - {name: carried_out, data_type: "decimal(18,2)", description: "Lent by this session's carry-over repo. Do not sum across assets."}
      - {name: settled, data_type: "decimal(18,2)", description: "What the session adds to Current: the net and the carry-over, without trades executed earlier. Do not sum across assets."}
      - {name: settled_at, data_type: timestamp, description: End of the session.}

  - name: kase_shortfalls
    description: >
      One row per clearing session, account and asset that was short at its start or at its cut-off.
      The five changes lead from the first position to the second. While the session is open, the figures at the
      cut-off are those so far.
    config:
      meta: {day: trading_day, key: [trading_day, session, account, asset], live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *session
      - *account
      - *asset
      - {name: started_at, data_type: timestamp, description: Start of the session.}
      - {name: cut_off_at, data_type: timestamp, description: Its cut-off.}
      - {name: position_at_start, data_type: "decimal(18,2)", description: "Settlement position (расчётная позиция) as the session starts. Do not sum across assets."}
      - {name: deposits, data_type: "decimal(18,2)", description: "Deposited before the cut-off and, for a client, segregated. Do not sum across assets."}
      - {name: self_settlement_repos, data_type: "decimal(18,2)", description: "Opening legs of self-settlement repos. Do not sum across assets."}
      - {name: t0_trades, data_type: "decimal(18,2)", description: "T0 trades executed before the cut-off. Do not sum across assets."}
      - {name: holds_released, data_type: "decimal(18,2)", description: "Orders, reports and blocks that ended, less new ones. Do not sum across assets."}
      - {name: other_changes, data_type: "decimal(18,2)", description: "Withdrawals and other trades. Do not sum across assets."}
      - {name: position_at_cut_off, data_type: "decimal(18,2)", description: "Settlement position at the cut-off, before carry-over. Do not sum across assets."}
      - {name: not_counted, data_type: "decimal(18,2)", description: "The part of it that the session ignores: second-pool trades in the first, late cures in the second. Do not sum across assets."}
      - {name: unsegregated, data_type: "decimal(18,2)", description: "Client money that had arrived by the cut-off but was not segregated. Do not sum across time or assets."}
      - {name: short_at_start, data_type: "decimal(18,2)", description: "The minus at the start, as a positive number. Do not sum across assets."}
      - {name: cured, data_type: "decimal(18,2)", description: "How much of it was made good in time. Do not sum across assets."}
      - {name: short_at_cut_off, data_type: "decimal(18,2)", description: "What was still short at the cut-off. Do not sum across assets."}
      - {name: outcome, data_type: string, description: "`open` before the cut-off; then `cured`, `carried`, or `nothing_owed` if only a block or an order made it short."}
      - {name: owed, data_type: "decimal(18,2)", description: "What the account has yet to deliver in this session, with any overdraft. Do not sum across assets."}
      - {name: carried, data_type: "decimal(18,2)", description: "Lent by the carry-over repo: what was still short, up to `owed`. Zero before the cut-off. Do not sum across assets."}
      - {name: to_cure, data_type: "decimal(18,2)", description: "What must still be found to avoid a repo. Zero from the cut-off on. Do not sum across assets."}
      - {name: cure, data_type: string, description: "What would cure it, and by when, in a sentence."}

  - name: kase_carry_overs
    description: One row per automatic carry-over repo (перенос обязательств).
    config:
      meta: {day: trading_day, key: [trading_day, session, account, asset], carry: last_day, live: true}
    data_tests: [has_unique_key]
    columns:
      - *day
      - *session
      - *account
      - *asset
      - {name: repo_id, data_type: string, description: "Day, session, account and asset; the `reference` of its legs."}
      - {name: opened_at, data_type: timestamp, description: The cut-off.}
      - {name: closing_day, data_type: date, description: "Next trading day, in whose first pool it closes."}
      - {name: amount, data_type: "decimal(18,2)", description: "Tenge or securities lent to the account. Do not sum across assets."}
      - {name: price, data_type: "decimal(18,5)", description: The day's closing price; 1 for money.}
      - {name: value, data_type: "decimal(18,2)", description: Tenge on which interest runs.}
      - {name: rate_pct, data_type: "decimal(12,6)", description: "Penalty rate (штрафная ставка), percent a year."}
      - {name: calendar_days, data_type: bigint, description: Days of interest.}
      - {name: interest, data_type: "decimal(18,2)", description: Tenge of interest; the account always pays it.}
      - {name: repayment, data_type: "decimal(18,2)", description: "Tenge due on the closing day: the interest, and the amount if it was money."}
      - {name: days_running, data_type: bigint, description: Trading days in a row on which this account has carried this asset.}
      - {name: is_default, data_type: boolean, description: Whether that is more than the longest run allowed.}
      - {name: is_provisional, data_type: boolean, description: "True for securities until the day is whole: price, value and interest rest on the latest known price, and are empty without one."}

  - name: kase_withdrawals
    description: One row per withdrawal instruction (распоряжение на вывод), with its verdict.
    config:
      meta: {day: trading_day, key: [trading_day, instruction_id]}
    data_tests: [has_unique_key]
    columns:
      - *day
      - {name: instruction_id, data_type: string, description: Id of the instruction.}
      - {name: sent_at, data_type: timestamp, description: Almaty time.}
      - *account
      - *asset
      - {name: requested, data_type: "decimal(18,2)", description: "Tenge or securities asked for. Do not sum across assets."}
      - {name: available, data_type: "decimal(18,2)", description: "Planned less the block just before; for securities no more than Incoming. Do not sum across time or assets."}
      - {name: single_limit_before, data_type: "decimal(18,2)", description: "Single Limit (Единый лимит) just before; empty if it lacked a price. Do not sum."}
      - {name: single_limit_after, data_type: "decimal(18,2)", description: "The same just after; unchanged by a rejection. Do not sum."}
      - {name: verdict, data_type: string, description: "`accepted` in full or `rejected`."}
      - {name: reason, data_type: string, description: "`within_limits`, `outside_hours`, `over_planned`, `over_incoming` or `over_single_limit`."}
      - {name: explanation, data_type: string, description: The reason in a sentence.}
      - {name: amount, data_type: "decimal(18,2)", description: "What left the account, as a negative number; zero if rejected. Do not sum across assets."}

  - name: kase_cleared_trades
    description: One row per trade, on the day it is made. A repo is one trade, with its opening leg.
    config:
      meta: {day: trading_day, key: [trade_id]}
    data_tests: [has_unique_key]
    columns:
      - {name: trading_day, data_type: date, description: "Day on which it was made or, if it needs execution reports, confirmed."}
      - {name: trade_id, data_type: string, description: Trade number (номер сделки).}
      - {name: traded_at, data_type: timestamp, description: Almaty time.}
      - {name: security, data_type: string, description: Ticker or ISIN.}
      - {name: settle_code, data_type: string, description: Settlement code (код расчётов).}
      - {name: buyer, data_type: string, description: "Account, or `MARKET`."}
      - {name: seller, data_type: string, description: "Account, or `MARKET`."}
      - {name: quantity, data_type: bigint, description: Securities.}
      - {name: price, data_type: "decimal(18,5)", description: Tenge for one security.}
      - {name: amount, data_type: "decimal(18,2)", description: Tenge that the buyer pays.}
