models:
  - name: int_fx_event_days
    description: One row per input and date on which it records an event. Business is a trade, an order or a surcharge.
  - name: int_fx_holidays
    description: One row per asset and date that is listed in `fx_holidays` or is assumed from the shipped holidays.
  - name: int_fx_calendar
    description: One row per date from the market's first day in this run to 400 days past its last.
  - name: int_fx_window
    description: "One row: the first day of this run, the last whole day, the next day, and the moment reached in it."
  - name: int_fx_run_days
    description: "One row per day that this run works out, whole or open: the trading days, and any closed day with an event."
  - name: int_fx_days
    description: One row per day cleared whole in this run.
  - name: int_fx_timeline
    description: One row per step of the last whole day and of the next.
  - name: int_fx_value_dates
    description: One row per instrument version and date, with the value date of each tenor.
    config: {meta: {rule: Value date}}
  - name: int_fx_instruments
    description: One row per day and instrument in force, with its value dates and, if it is shut all day, why.
  - name: int_fx_spellings
    description: One row per day and code or alias. A spelling with two different instruments is refused.
  - name: int_fx_rules
    description: One row per day and timetable rule in force, its times made moments of that day.
  - name: int_fx_instructions
    description: >
      One row per day and member's instruction, with the rule that it falls under and when it ends trading.
      `stated_at` is the time that a standing order or an early finish names, or the moment of a request.
    config: {meta: {rule: Early settlement and early finish}}
  - name: int_fx_cutoffs
    description: One row per day, member and rule that shortens the member's day.
  - name: int_fx_accounts
    description: "One row per day and account: those listed or, if none is, those that the day's inputs name."
  - name: int_fx_issue_times
    description: One row per day, member and extract rule open to that member, with the moment of issue.
  - name: int_fx_trades
    description: One row per live trade in the window. An unknown instrument or account leaves nulls, and is refused.
  - name: int_fx_sides
    description: One row per trade and side. The rest of the market has no member.
  - name: int_fx_trade_legs
    description: One row per trade and leg, signed from the buyer's side.
    config: {meta: {rule: Amounts of a trade}}
  - name: int_fx_orders
    description: One row per order in the window. An unknown instrument or account leaves nulls, and is refused.
  - name: int_fx_postings
    description: "One row per trade, leg, side and asset: what the journal books and the obligations sum."
  - name: int_fx_early_settlements
    description: One row per day, settlement code and asset that settles early, with the moment.
  - name: int_fx_obligations
    description: One row per day, settlement code, unsettled value date and asset, `MARKET` included.
    config: {meta: {rule: Netting}}
  - name: int_fx_payments_due
    description: One row per settlement code, value date and asset that is still to settle.
  - name: int_fx_legs
    description: The market's rows of `journal`.
  - name: int_fx_calendar_exceptions
    description: One row per date that rests on an assumed calendar, and per input and day whose rows wait.
  - name: int_fx_exceptions
    description: The market's rows of `exceptions`.
  - name: int_fx_trade_refusals
    description: One row per trade that cannot be booked, with its first fault.
  - name: int_fx_account_refusals
    description: One row per mention of an account or member that is unlisted, or of a name that the journal reserves.
  - name: int_fx_rule_refusals
    description: One row per fault in the timetable or the extract rules.
  - name: int_fx_instrument_refusals
    description: One row per instrument version or alias that cannot be used.
  - name: int_fx_refusals
    description: The market's rows of `int_refusals`.
  - name: int_fx_windows
    description: The rows of `fx_windows`.
    config: {meta: {rule: Trading window}}
  - name: int_fx_trade_verdicts
    description: The rows of `fx_trade_verdicts`.
    config: {meta: {rule: Trade within hours}}
  - name: int_fx_order_verdicts
    description: The rows of `fx_order_verdicts`.
    config: {meta: {rule: Order within hours}}
  - name: int_fx_cancelled_orders
    description: The rows of `fx_cancelled_orders`.
    config: {meta: {rule: Cancellation of orders}}
  - name: int_fx_extract_lines
    description: The rows of `fx_extract_lines`.
    config: {meta: {rule: Extract}}
  - name: int_fx_documents
    description: The rows of `fx_documents`.
  - name: int_fx_trading_days
    description: One row per working day, with the moment at which it ends.
