models:
  - name: money_clearing
    description: >
      One row per trading day, session held, level and code: the gateway's table of money (клиентские деньги в клиринге)
      as that session leaves it.
    columns:
      - &trading_day {name: trading_day, description: Trading day (торговый день).}
      - &session {name: session, description: "`settlement` or `mtm`."}
      - &level {name: level, description: "`RF` clearing firm, `BF` brokerage firm or `CL` client. Sum one level only."}
      - &client_code {name: client_code, description: "XX00000, XXYY000 or XXYYZZZ (код раздела)."}
      - &amount_beg {name: amount_beg, description: Cash at the previous close.}
      - &vm {name: vm, description: Variation margin (вариационная маржа) paid at 20:00.}
      - &premium {name: premium, description: Premium (премия) paid at 20:00.}
      - &fee_fut {name: fee_fut, description: Fees on futures within `charges`. Positive when paid.}
      - &fee_opt {name: fee_opt, description: Fees on options within `charges`. Positive when paid.}
      - &go {name: go, description: Initial margin (гарантийное обеспечение).}
      - &amount_end {name: amount_end, description: "Actual cash, without registers."}
      - &free {name: free, description: Free money (свободные средства).}
      - &formed {name: date_money_clearing, description: Moment of the session.}
      - &settles {name: settl_datetime, description: "When the registers will be paid, or in a settlement row when they were."}
      - &in_out_netto {name: in_out_netto, description: Deposits less withdrawals (сальдо вводов и выводов).}
      - &vm_mtm {name: vm_mtm, description: Variation margin accrued and unpaid.}
      - &premium_mtm {name: premium_mtm, description: Premium accrued and unpaid.}
      - &charges {name: charges, description: Fees and penalties (комиссии и штрафы) paid at 20:00. Negative when paid.}
      - &charges_mtm {name: charges_mtm, description: Charges accrued and unpaid.}
      - &fee_fut_mtm {name: fee_fut_mtm, description: Fees on futures within `charges_mtm`.}
      - &fee_opt_mtm {name: fee_opt_mtm, description: Fees on options within `charges_mtm`.}

  - name: money_clearing_sa
    description: One row per trading day, session held and settlement code, in the manner of `money_clearing`.
    columns: [
      *trading_day, *session, &settlement_code {name: settlement_code, description: Settlement code (расчётный код).},
      *amount_beg, *vm, *premium, *fee_fut, *fee_opt, *go, *amount_end, *free, *formed, *settles, *in_out_netto,
      *vm_mtm, *premium_mtm, *charges, *charges_mtm, *fee_fut_mtm, *fee_opt_mtm,
    ]

  - name: part
    description: >
      One row per session, moment, level and code: the gateway's table of limits (средства и лимиты) at each moment of
      `account_limits`, and after the mark-to-market session.
    columns:
      - *trading_day
      - &stage {name: session, description: "`trading` during the day; `mtm` once that session has booked the day."}
      - &moment {name: moment, description: Moscow time.}
      - *level
      - *client_code
      - &money_amount {name: money_amount, description: "Cash, registers and collateral (лимит)."}
      - &money_free {name: money_free, description: Free money (свободные средства).}
      - &money_blocked {name: money_blocked, description: Initial margin (гарантийное обеспечение).}
      - &money_pledge_amount {name: money_pledge_amount, description: Collateral after haircuts (залоги).}
      - &vm_reserve {name: vm_reserve, description: "Result of the day's expiries, not yet booked."}
      - &net_option_value {name: net_option_value, description: Value of premium options held (NOV).}
      - &actual
        name: actual_amount_of_base_currency
        description: "Actual roubles (фактическое количество рублей): money_amount - collateral - registers."

  - name: part_sa
    description: One row per session, moment and settlement code, in the manner of `part`.
    columns: [
      *trading_day, *stage, *moment, *settlement_code, *money_amount, *money_free, *money_blocked, *money_pledge_amount,
      *vm_reserve, *net_option_value, *actual,
    ]

  - name: gateway_money
    description: The rows of `money_clearing` and `money_clearing_sa` together.

  - name: gateway_limits
    description: The rows of `part` and `part_sa` together.
