models:
  - name: int_pricing_refusals
    description: >
      One row per price, rate or swap rate that a held or traded contract lacks.
  - name: int_reference_refusals
    description: >
      One row per gap or contradiction in contracts, accounts and what refers to them.
  - name: int_lifecycle_refusals
    description: >
      One row per allocation, exercise, exit or expiry that cannot be carried out.
  - name: int_derivatives_refusals
    description: >
      All of the market's refusals.
  - name: int_pricing_exceptions
    description: >
      One row per price, term, fee or margin rate that was assumed or is in doubt.
  - name: int_trading_exceptions
    description: >
      One row per trade, order or assignment that needs a look.
  - name: int_money_exceptions
    description: >
      One row per over-withdrawal, new margin call and overdue one.
  - name: int_derivatives_exceptions
    description: >
      All of the market's exceptions.
  - name: int_opening_refusals
    description: >
      One row per opening row that cannot be used, and per event dated before the books open.
  - name: int_trade_refusals
    description: >
      One row per trade that is too early, on a closed day, or in a contract unknown or expired, and per trade or
      transfer of absurd size.
  - name: int_alias_refusals
    description: >
      One row per code that names two contracts, and per pair of rows that disagree about one contract.
  - name: int_calendar_exceptions
    description: >
      One row per day that rests on an assumed calendar, and per input and date that waits behind a day with no data.
  - name: int_missing_figures
    description: One row per day and fee, margin rate or dividend that is needed and that no input gives.
    config: {meta: {rule: Unknown is not zero}}
  - name: int_missing_figure_refusals
    description: Those of them that the user has not declared zero.
  - name: int_size_refusals
    description: One row per day and contract in which a position's margin is too large to be real.
