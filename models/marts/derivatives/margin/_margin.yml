models:
  - name: contract_margins
    description: >
      One row per trading day and listed contract: the margin of one contract held alone, and where it comes from.
      Its figures are per contract, so do not sum them.
    config:
      meta: {day: trading_day, key: [trading_day, contract]}
    data_tests: [has_unique_key]
    columns:
      - &trading_day {name: trading_day, data_type: date, description: Trading day (торговый день).}
      - {name: contract, data_type: string, description: Contract code.}
      - {name: asset, data_type: string, description: "The contract's asset; for an option valued in scenarios, its future's."}
      - {name: margin_group, data_type: string, description: "The group within which it offsets other contracts; empty under the gross rule."}
      - {name: margin_source, data_type: string, description: "`given` in `contract_rates`, a future's `formula`, an option's `scenarios`, or `missing`, which counts as zero."}
      - {name: long_margin, data_type: "decimal(18,2)", description: Margin of one long contract. Do not sum.}
      - {name: short_margin, data_type: "decimal(18,2)", description: "Margin of one short contract, the figure that the exchange lists (гарантийное обеспечение). Do not sum."}
      - {name: given_margin, data_type: "decimal(18,2)", description: "`initial_margin` in `contract_rates`, if there is one. Do not sum."}
      - {name: estimated_margin, data_type: "decimal(18,2)", description: "The short margin by formula or scenarios, even where a given one wins. Do not sum."}
      - {name: gap, data_type: "decimal(18,2)", description: "estimated_margin - given_margin, where there are both. Do not sum."}
      - {name: spot, data_type: "decimal(18,5)", description: "S in the future's formula."}
      - {name: days_to_delivery, data_type: bigint, description: Calendar days from the next trading day to the future's delivery.}
      - {name: interest_risk_pct, data_type: "decimal(12,6)", description: "IR for that term, shown to six decimals."}
      - {name: margin_rate_pct, data_type: "decimal(12,6)", description: "The price move covered, as a share of S."}
      - {name: margin_addon_pct, data_type: "decimal(12,6)", description: "The future's own add-on, as a share of S."}
      - {name: currency_addon_pct, data_type: "decimal(12,6)", description: The add-on for a foreign tick currency.}

  - name: margin_groups
    description: >
      One row per trading day, account and group of contracts that offset one another, at the close. Contracts under
      the gross rule are in no group.
    config:
      meta: {day: trading_day, key: [trading_day, account, margin_group], large: true}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: account, data_type: string, description: Client account (код раздела).}
      - {name: margin_group, data_type: string, description: "`Si spread` for the nearest futures of Si, else the one future's code. Options go with their future."}
      - {name: contracts, data_type: bigint, description: How many different contracts the account holds in the group.}
      - {name: has_options, data_type: boolean, description: Whether any of them is an option.}
      - {name: worst_scenario, data_type: "decimal(2,1)", description: "From -1, a fall by the long margin, to 1, a rise by the short margin. Of equal ones, the lowest."}
      - {name: worst_loss, data_type: "decimal(18,2)", description: The loss in that scenario. Do not sum across days.}
      - {name: short_option_floor, data_type: "decimal(18,2)", description: The least margin for the options held short on balance. Do not sum across days.}
      - {name: margin, data_type: "decimal(18,2)", description: The larger of the two. Do not sum across days.}
      - {name: gross_margin, data_type: "decimal(18,2)", description: What the positions would block if each were held alone. Do not sum across days.}
      - {name: saving, data_type: "decimal(18,2)", description: gross_margin - margin. Do not sum across days.}

  - name: margin_gaps
    description: >
      One row per figure in `published_margins` and level at which it applies, with our estimate beside it. It shows
      how far to trust the estimate on days without a published figure.
    config:
      meta: {day: trading_day, key: [trading_day, level, code], carry: last_day}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: level, data_type: string, description: "`account`, `brokerage_firm`, `clearing_firm` or `settlement_code`."}
      - {name: code, data_type: string, description: "The account, firm or settlement code."}
      - {name: published_margin, data_type: "decimal(18,2)", description: The clearing house's figure. Do not sum across days or levels.}
      - {name: estimated_margin, data_type: "decimal(18,2)", description: "The sum of our estimates for its accounts, undelivered bond lots included. Do not sum across days or levels."}
      - {name: gap, data_type: "decimal(18,2)", description: estimated_margin - published_margin. Do not sum across days or levels.}

  - name: stress_losses
    description: >
      One row per trading day, settlement code and shock in `stress_shocks` that moves a contract in which the code
      has a net position at the close.
    config:
      meta: {day: trading_day, key: [trading_day, settlement_code, shock]}
    data_tests: [has_unique_key]
    columns:
      - *trading_day
      - {name: settlement_code, data_type: string, description: Settlement code (расчётный код).}
      - {name: shock, data_type: string, description: Name of the shock.}
      - {name: result, data_type: "decimal(18,2)", description: What the code's positions would gain; a loss is negative. Do not sum across days or shocks.}
      - {name: cover, data_type: "decimal(18,2)", description: "Its cash, registers, pledged assets and net option value. Do not sum across days or shocks."}
      - {name: uncovered_loss, data_type: "decimal(18,2)", description: "How far below zero the result would take the cover; otherwise zero. Do not sum across days or shocks."}
