# Deliveries are small, so every run works them out from their first day, on the inputs and the carried
# ofz_futures_obligations. A row depends on nothing dated after it, and the publisher keeps only the window's.
models:
  - name: int_ofz_window
    description: "One row: the derivatives market's window, and the moment before which everything is known."
  - name: int_ofz_timeline
    description: One row per step of a delivery on the last whole day and on the next.
  - name: int_ofz_factors
    description: One row per known contract and issue of its basket.
  - name: int_ofz_baskets
    description: One row per basket future, expired or not, with its three days and the times and numbers in force on T.
  - name: int_ofz_deliveries
    description: >
      One row per basket future that has expired in these books or was in delivery when they opened, with its last
      price and base margin.
  - name: int_ofz_stages
    description: "One row per delivery and day, from the one on which the books took it up: stage 0 is T, 1 is T+1, 2 is T+2."
  - name: int_ofz_order_windows
    description: One row per delivery day and order window. What comes before a window opens counts towards it.
  - name: int_ofz_coupons
    description: One row per basket issue with known terms and day of delivery or valuation, with its accrued interest.
    config: {meta: {rule: Accrued interest}}
  - name: int_ofz_opening_lots
    description: One row per contract, account and issue undelivered when the books opened.
  - name: int_ofz_routes
    description: One row per route named for a delivery, dated T or the later day on which it came.
  - name: int_ofz_named_lots
    description: >
      One row per contract, account and issue that is named and not found by pairing: every seller's, and a member's
      buyers'. The issue is null where a default is needed and there is none.
  - name: int_ofz_lots
    description: One row per contract, account and issue to be delivered or received.
    config: {meta: {rule: Delivery obligations}}
  - name: int_ofz_trade_sides
    description: One row per delivery trade and account of the book in it. The stage is null off a delivery day.
  - name: int_ofz_lot_days
    description: One row per row of int_ofz_lots and day of its delivery that has begun, with the lots due and left.
  - name: int_ofz_orders
    description: One row per order active by the end of the run, with its window and what is due and traded in it.
  - name: int_ofz_pairs
    description: One row per day, issue, seller and buyer with lots undelivered at the close.
  - name: int_ofz_faults
    description: One row per row of int_ofz_pairs on T+1 and T+2, with its lots split by who is at fault.
  - name: int_ofz_given_schedule
    description: One row per row of `ofz_schedule` that names a basket future, in lots.
  - name: int_ofz_schedule
    description: One row per report, account, issue and order window, with the lots to be ordered in it.
    config: {meta: {rule: Lots of each order window}}
  - name: int_ofz_account_deadlines
    description: One row per account and deadline of a delivery.
  - name: int_ofz_deadlines
    description: The rows of `ofz_deadlines`.
    config: {meta: {rule: Deadlines met and missed}}
  - name: int_ofz_days
    description: One row per day cleared in this window.
  - name: int_ofz_blocked_margin
    description: One row per account in delivery and opening or cleared day, with the margin blocked at its close.
  - name: int_ofz_released_margin
    description: One row per delivery trade and account, with the margin that it frees in the limits, and from when.
    config: {meta: {rule: Release of margin on delivery}}
  - name: int_ofz_completions
    description: One row per delivery with no lot left open, and the day on which it ended.
  - name: int_ofz_legs
    description: One row per leg of a penalty or fine (ledger `charges`) or a delivery (`bonds` and `bond_money`).
  - name: int_ofz_instruction_exceptions
    description: One row per notice, order or route that is late, invalid or missing.
  - name: int_ofz_exceptions
    description: One row per delivery event in this window that needs a person.
  - name: int_ofz_basket_refusals
    description: One row per fault in a basket, or input row whose contract has none.
  - name: int_ofz_gap_refusals
    description: One row per figure that a delivery of this run needs and no input gives, or that two give differently.
  - name: int_ofz_lot_refusals
    description: One row per fault in the allocations or the opening lots.
  - name: int_ofz_schedule_refusals
    description: One row per row or window of the clearing house's schedule that differs from what is owed.
  - name: int_ofz_trade_refusals
    description: One row per delivery trade or fill that the obligations do not allow.
  - name: int_ofz_refusals
    description: One row per refusal of bond delivery, those of times and parameters included.
  - name: int_ofz_delivery_prices
    description: The rows of `delivery_prices`.
    config: {meta: {rule: Delivery price}}
  - name: int_ofz_factor_checks
    description: The rows of `ofz_factor_checks`.
    config: {meta: {rule: Conversion factor}}
  - name: int_ofz_futures_obligations
    description: The rows of `ofz_futures_obligations`.
  - name: int_ofz_notice_verdicts
    description: The rows of `ofz_notice_verdicts`.
    config: {meta: {rule: Sellers' notices}}
  - name: int_ofz_order_verdicts
    description: The rows of `ofz_order_verdicts`.
    config: {meta: {rule: Valid delivery order}}
  - name: int_ofz_window_states
    description: The rows of `ofz_window_states`.
    config: {meta: {rule: Gap of an order window}}
  - name: int_ofz_performance
    description: The rows of `ofz_performance`.
    config: {meta: {rule: Fault in delivery}}
  - name: int_ofz_penalties
    description: The rows of `ofz_penalties`.
    config: {meta: {rule: Penalty and fine}}
  - name: int_ofz_invoices
    description: The rows of `ofz_invoices`.
    config: {meta: {rule: Delivery invoice}}
  - name: int_ofz_margins
    description: The rows of `ofz_margins`.
    config: {meta: {rule: Margin blocked for delivery}}
  - name: int_ofz_obligations
    description: The rows of `ofz_obligations`.
