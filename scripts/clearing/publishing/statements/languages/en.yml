title: Statement of a derivatives account
note: >-
  Amounts are in roubles, and what the account pays is negative. Times are Moscow's. A result is the margin and premium
  that the contracts earned, before fees and commission. Lots close first in, first out.
date_pattern: "%Y-%m-%d"
thousands: ","
decimal_point: "."

sections:
  summary: Summary
  money: Statement
  daily_positions: Positions
  state: Opening and closing
  open_positions: Open positions
  results: Results by contract
  trades: Trades
  expiries: Expiries and transfers
  closed_lots: Closed lots
  cash: Deposits and withdrawals
  commission: Commission
  margin: Margin

columns:
  item: Item
  amount: Amount
  at_opening: Opening
  at_closing: Closing
  trading_day: Trading day
  booked_at: Booked at
  traded_at: Traded at
  entry: Entry
  reference: Reference
  cash: Cash
  vm_register: Margin register
  premium_register: Premium register
  charges_register: Charges register
  contract: Contract
  position: Position
  average_price: Entry price
  settlement_price: Settlement price
  value: Value
  open_result: Open result
  vm: Margin
  premium: Premium
  fees: Fees
  realised_result: Realised result
  trade_id: Trade
  side: Side
  quantity: Quantity
  price: Price
  exit_payment: Exit payment
  opened_at: Opened at
  opened_by: Opened by
  opening_price: Entry price
  closed_at: Closed at
  closed_by: Closed by
  closing_price: Exit price
  result: Result
  purpose: Purpose
  tariff: Tariff
  traded: Traded
  exercised: Exercised
  on_contracts: On contracts
  on_fees: On fees
  on_exercise: On exercise
  top_up: To the minimum
  commission: Commission
  equity: Equity
  initial_margin: Initial margin
  free_money: Free money

words:
  account: Account
  name: Name
  broker: Broker
  client: Client
  client_code: Client code
  tax_id: Tax id
  from: From
  to: To
  currency: Currency
  total: Total
  brought_forward: Opening
  movements: Movements in all
  carried_forward: Closing
  opening_equity: Equity at the opening
  deposits: Deposits
  withdrawals: Withdrawals
  internal_transfers: Transfers between accounts
  margin_accrued: Variation margin, with funding and dividends
  premium_accrued: Option premium and payouts
  fees_accrued: Exchange and clearing fees
  other_accrued: Other charges and adjustments
  commission_accrued: Broker's commission
  collateral_change: Change in collateral
  option_value_change: Change in the value of options
  closing_equity: Equity at the closing
  cash: Cash
  vm_unpaid: Variation margin not yet paid
  premium_unpaid: Premium not yet paid
  charges_unpaid: Charges not yet paid
  collateral: Collateral
  net_option_value: Value of premium options
  commission_due: Commission due
  equity: Equity
  initial_margin: Initial margin
  free_money: Free money
  opening: opening position
  code_move: change of settlement code
