models:
  - name: mon
    description: >
      One row per trading day, level, code and type: money after the mark-to-market session (денежное состояние).
    columns: &money
      - &date {name: date, description: Trading day (торговый день).}
      - &kod {name: kod, description: "XX00000, XXYY000 or XXYYZZZ (код раздела)."}
      - &account {name: account, description: "The level: `RF` clearing firm, `BF` brokerage firm, `CL` client. Sum one level only."}
      - &money_type {name: type, description: "`MN` for money; `PL` for collateral after haircuts (залоги), where there is any."}
      - &amount_beg {name: amount_beg, description: Amount at the previous close (входящий остаток).}
      - &var_marg {name: var_marg, description: "Variation margin (вариационная маржа) paid at 20:00, with corrections."}
      - &prem {name: prem, description: "Premium (премия) paid at 20:00, with corrections."}
      - &in_out_netto {name: in_out_netto, description: Deposits less withdrawals (ввод-вывод); the change in value of collateral.}
      - &fut_sbor {name: fut_sbor, description: Fees on futures (сбор по фьючерсам) within `charges`. Positive when paid.}
      - &opt_sbor {name: opt_sbor, description: Fees on options (сбор по опционам) within `charges`. Positive when paid.}
      - &nov {name: nov, description: Net option value (стоимость премиальных опционов).}
      - &go {name: go, description: Initial margin (гарантийное обеспечение).}
      - &amount_end {name: amount_end, description: "Actual amount, without registers (исходящий остаток)."}
      - &free {name: free, description: "Free money (свободные средства), collateral included; zero in a `PL` row."}
      - &sbor_ex {name: sbor_ex, description: The exchange's part of the fees paid (биржевой сбор).}
      - &sbor_cc {name: sbor_cc, description: The clearing house's part of the fees paid (клиринговая комиссия).}
      - &charges {name: charges, description: "Fees and penalties (комиссии и штрафы) paid at 20:00, with corrections. Negative when paid."}
      - &var_marg_mtm {name: var_marg_mtm, description: Variation margin accrued and unpaid.}
      - &prem_mtm {name: prem_mtm, description: Premium accrued and unpaid.}
      - &charges_mtm {name: charges_mtm, description: Charges accrued and unpaid.}
      - &fut_sbor_mtm {name: fut_sbor_mtm, description: Fees on futures within `charges_mtm`.}
      - &opt_sbor_mtm {name: opt_sbor_mtm, description: Fees on options within `charges_mtm`.}
      - &amount_end_mtm {name: amount_end_mtm, description: amount_end plus the three registers (плановый остаток).}
      - &sbor_ex_mtm {name: sbor_ex_mtm, description: The exchange's part of the fees accrued and unpaid.}
      - &sbor_cc_mtm {name: sbor_cc_mtm, description: The clearing house's part of the fees accrued and unpaid.}

  - name: monsettl
    description: >
      One row per settlement day, level, code and type: money after the settlement session (по итогам расчётной сессии).
    columns: *money

  - name: monsettlcl
    description: The client rows of `monsettl` for the accounts in `report_subscriptions`.
    columns: *money

  - name: pay
    description: >
      One row per payment made that day other than margin and premium (платежи): a client's by item, a firm's by kind.
    columns:
      - *date
      - *kod
      - *account
      - &type {name: type, description: Always `MN`.}
      - &id_pay {name: id_pay, description: "Your id of a movement or adjustment; otherwise the day of accrual, code, kind and reference."}
      - &type_pay {name: type_pay, description: Number of its kind in `payment_kinds` (вид платежа).}
      - &pay {name: pay, description: Amount (сумма). Negative when the account pays.}
      - &name {name: name, description: Name of its kind in `payment_kinds`.}
      - &comment {name: comment, description: The kind itself.}
      - &purpose {name: purpose, description: The journal event that pays it (назначение).}

  - name: charges
    description: >
      One row per charge accrued that day (начисленные комиссии и штрафы): a client's by item, a firm's by kind.
    columns:
      - *date
      - *kod
      - *account
      - *type
      - *id_pay
      - *type_pay
      - *pay
      - *name
      - *comment
      - *purpose
      - &settl_date {name: settl_date, description: Day in whose `pay` it will appear (дата исполнения).}

  - name: money_rows
    description: The rows of `mon` and `monsettl` together, told apart by `session`.

  - name: payment_rows
    description: "`payment_items` at all three levels, in the columns of `pay` and `charges`."
    columns: [
      *date, *kod, *account, *type, *id_pay, *type_pay, *pay, *name, *comment, *purpose,
      {name: accrued_on, description: Day on which a charge accrued; null for what is paid at once.}, *settl_date,
    ]

  - name: session_money
    description: "One row per trading day, session, level and code: the four balance marts stacked, with their fees."
