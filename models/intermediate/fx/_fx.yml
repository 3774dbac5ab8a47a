models:
  - name: int_fx_dated_rows
    description: One row per live event, with its date and its place in the input.
  - name: int_fx_event_days
    description: One row per date on which an input records an event. Business is a trade, an order or a surcharge.
  - name: int_fx_window
    description: One row, with the days that this run clears in this market.
  - name: int_fx_calendar
    description: One row per date from the market's first day in this window to 400 days past the window.
  - name: int_fx_days
    description: "One row per day cleared in this window: the trading days, and any closed day with an event."
  - name: int_fx_settlement_days
    description: >
      One row per instrument version and date: whether all its assets settle, the first day from then on which they
      do, and the next.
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
  - name: int_fx_orders
    description: One row per order in the window. An unknown instrument or account leaves nulls, and is refused.
  - name: int_fx_postings
    description: "One row per trade, leg, side and asset: what the journal books and the obligations sum."
  - name: int_fx_obligations
    description: One row per day, settlement code, unsettled value date and asset, `MARKET` included.
  - name: int_fx_legs
    description: The market's rows of `journal`.
  - name: int_fx_exceptions
    description: The market's rows of `exceptions`.
  - name: int_fx_trade_refusals
    description: One row per trade that cannot be booked, with its first fault.
  - name: int_fx_account_refusals
    description: One row per mention of an account that is unlisted, or of a name that the journal reserves.
  - name: int_fx_member_refusals
    description: One row per instruction of a member that has no account.
  - name: int_fx_rule_refusals
    description: One row per fault in the timetable or the extract rules.
  - name: int_fx_instrument_refusals
    description: One row per instrument version or alias that cannot be used.
  - name: int_fx_refusals
    description: The market's rows of `int_refusals`.
