models:
  - name: int_commission
    description: One row per cleared day and account whose tariff is in force, with the tier that applies.
    config: {meta: {rule: Broker's commission}}
  - name: int_commission_due
    description: >
      One row per close, the one before the window included, and account that has a tariff or owes or pays commission.
    config: {meta: {rule: Monthly minimum and commission due}}
  - name: int_client_calls
    description: One row per moment and account that is short.
    config: {meta: {rule: Who is short}}
  - name: int_close_out_proposals
    description: One row per moment, account to close out and position to reduce.
    config: {meta: {rule: What to close}}
  - name: int_client_withdrawals
    description: One row per withdrawal that can be judged, with what the client might have taken.
    config: {meta: {rule: A client's withdrawal}}
  - name: int_code_moves
    description: Two rows per account and day on which its settlement code changes.
    config: {meta: {rule: Move to another settlement code}}
  - name: int_code_balances
    description: One row per day, session held and settlement code.
  - name: int_broker_legs
    description: The journal legs of commission, internal transfers and moves between settlement codes.
  - name: int_lot_days
    description: One row per cleared day and contract, in a book that has `clients`.
  - name: int_lot_sides
    description: One row per account's side of a market or technical trade.
  - name: int_lot_queues
    description: One row per account and contract in the register of the month before the window.
  - name: int_carried_lots
    description: One row per lot open before the window.
  - name: int_lot_trades
    description: One row per such side, and per lot held before the window that is not idle.
    config: {meta: {rule: Order of trades in a position}}
  - name: int_lot_matches
    description: One row per opening trade and the trade that closed some of it, or none for the part still open.
    config: {meta: {rule: "First in, first out"}}
  - name: int_daily_lots
    description: One row per cleared day and lot of the window's queue that is open at its close.
  - name: int_lot_register
    description: One row per lot and close at which it is registered.
  - name: int_position_results
    description: One row per cleared day, account and contract with a lot open or closed.
    config: {meta: {rule: Entry price and results}}
  - name: int_client_exceptions
    description: >
      One row per run of shortfall, close-out, withdrawal above a client's limit, and day whose internal cash movements
      do not net.
  - name: int_client_refusals
    description: One row per unlisted client, tariff with a gap, and unusable figure of the broker's book.
  - name: int_closure_refusals
    description: One row per event after its account was closed, and per account closed while it holds something.
