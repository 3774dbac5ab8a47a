models:
  - name: fpos
    description: >
      One row per trading day, level, code and future or perpetual (позиции по фьючерсам). Amounts are that day's
      accruals, and fees are positive when paid. A firm's row is the sum of its clients'.
    columns:
      - &date {name: date, description: Trading day (торговый день).}
      - &kod {name: kod, description: "XX00000, XXYY000 or XXYYZZZ (код раздела)."}
      - &account {name: account, description: "The level: `RF` clearing firm, `BF` brokerage firm, `CL` client. Sum one level only."}
      - &isin {name: isin, description: Contract code (код контракта).}
      - &pos_beg {name: pos_beg, description: Position at the start of the day; short is negative.}
      - &pos_end {name: pos_end, description: Position after the mark-to-market session.}
      - &var_marg_p {name: var_marg_p, description: Variation margin on the carried position (по позиции).}
      - &var_marg_d {name: var_marg_d, description: "Variation margin on the day's trades (по сделкам), technical ones included."}
      - &sbor {name: sbor, description: "All fees (сбор): sbor_ex + sbor_cc."}
      - {name: go_brutto, description: "Initial margin (гарантийное обеспечение) at the contract's rate, without netting."}
      - &pos_exec {name: pos_exec, description: "Position closed by expiry, exercise, assignment or exit (исполнено); short is negative."}
      - &sbor_exec {name: sbor_exec, description: The part of `sbor` that is exercise fees (сбор за исполнение).}
      - &sbor_nosys {name: sbor_nosys, description: The part of `sbor` on negotiated trades (адресные сделки).}
      - {name: fee_exec, description: Payment for unmatched exit orders; negative for a forced holder.}
      - {name: fine_exec, description: Penalties and fines for failed bond delivery (штраф); negative when received.}
      - &sbor_ex {name: sbor_ex, description: The exchange's part of `sbor` (биржевой сбор).}
      - &sbor_cc {name: sbor_cc, description: The clearing house's part of `sbor` (клиринговая комиссия).}
      - {name: var_marg_p_settl_price, description: "The part of `var_marg_p` due to the price, with any dividend adjustment."}
      - {name: var_marg_p_swap_rate, description: The part of `var_marg_p` that is funding (фандинг).}
      - {name: var_marg_d_settl_price, description: The part of `var_marg_d` due to the price.}
      - {name: var_marg_d_swap_rate, description: The part of `var_marg_d` that is funding.}

  - name: opos
    description: One row per trading day, level, code and option (позиции по опционам), in the manner of `fpos`.
    columns:
      - *date
      - *kod
      - *account
      - *isin
      - *pos_beg
      - *pos_end
      - {name: prem, description: Premium (премия) and payouts accrued.}
      - *sbor
      - {name: go, description: "Initial margin (гарантийное обеспечение) at the contract's rate, without netting."}
      - *pos_exec
      - &pos_endcir {name: pos_endcir, description: Position that lapsed at expiry (истекло); short is negative.}
      - *sbor_exec
      - *sbor_nosys
      - *var_marg_p
      - *var_marg_d
      - *sbor_ex
      - *sbor_cc

  - name: position_rows
    description: One row per trading day, level, code and contract, from which `fpos` and `opos` take their columns.
