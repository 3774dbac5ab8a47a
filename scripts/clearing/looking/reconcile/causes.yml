# How a disagreement spreads. sql/parents.sql and sql/causes.sql read this; docs/reconciliation.md explains it.

causes:
  price: The settlement prices differ, on that day or the one before; check published_prices.
  tick_value: The tick values differ; check indicative_rates and the tick in contracts.
  swap_rate: The swap rates differ; give the published one in published_prices.
  contract_terms: The contract is described differently; check contracts.
  missing_trade: One side lacks a trade; check that all the day's trades, and any cancellations, were delivered.
  wrong_client: The clearing house has this trade on another account; check its buyer and seller in trades.
  trade_terms: A trade's price, size or time differs; check trades.
  exercise: An expiry, exercise or exit differs; check exercise_orders, exit_windows and allocations.
  position_transfer: A position moved between accounts on one side only; check position_transfers.
  fee: A fee differs; check the trade's taker, contract_rates and fee_tariffs.
  other_charge: A charge differs; check other_charges and payment_kinds.
  adjustment: A correction differs; check adjustments.
  late_cash: A deposit or withdrawal is booked at another time, or not at all; check cash_movements.
  margin: Initial margin differs; check contract_rates, or give the clearing house's in published_margins.
  collateral: Pledged assets are valued differently; check collateral.
  missing_account: One side has no row for this code; check opening_balances and cash_movements.
  opening_state: The book opened differently; check opening_balances and opening_positions.
  earlier_day: It is carried from before; reconcile the earlier days' reports to find the cause.
  unexplained: No other break accounts for it; reconcile the whole FO package if this was only a part.

groups:
  - &value [price, tick_value, swap_rate]
  - &dealing [owner, trade, trade_terms, transfer, conversion, opening, expiry]
  - &holding [*dealing, position, position_start]
  - &results [position_result, trade_result, funding, *holding, *value]
  - &fees [fee_charge, position_fee, trade_fee, *holding]
  - &charges [accrued_fee, charge, penalty, *fees]
  - &accruals [accrued_result, accrued_charges, *results, *charges]
  - &payments [cash_flow, cash, adjustment, paid_result, paid_charges, paid_fee, paid_charge]

# `of`: the fields that show a figure, by subject. `row` is a missing row, and `rest` any field not named elsewhere.
# `cause`: what a break in it means when nothing accounts for it. With `is_carried`, an earlier day is suspected first.
# The other keys list the figures whose breaks account for it, the likeliest first:
#   same_day, underlying (of an option), any_contract (of the account): on the same day
#   day_before: since the last settlement day    unpaid: the same, on a day without settlement
#   earlier: on any earlier day                  undoes: earlier, with the opposite gap
figures:
  price:
    of: {contract: [settl, theorprice, execution_price, volat]}
    cause: price
    underlying: [price]
  tick_value: {of: {contract: [tick_price]}, cause: tick_value}
  swap_rate: {of: {contract: [swap_rate]}, cause: swap_rate, day_before: [price]}
  margin_rate: {of: {contract: [deposit]}, cause: margin}
  terms: {of: {contract: [rest]}, cause: contract_terms}

  # sql/parents.sql finds it: a side of a trade that each of us has under a different account.
  owner: {of: {}, cause: wrong_client}
  trade: {of: {trade: [row]}, cause: missing_trade}
  trade_terms: {of: {trade: [rest]}, cause: trade_terms}
  transfer: {of: {transfer: [rest]}, cause: position_transfer, same_day: *value, day_before: [price]}
  position_start: {of: {position: [pos_beg]}, cause: unexplained, is_carried: true, earlier: [position, *holding]}
  conversion:
    of: {conversion: [rest]}
    cause: exercise
    same_day: [owner, trade, trade_terms, transfer, position_start, *value]
    underlying: [price]
    earlier: *holding
  opening: {of: {opening: [rest]}, cause: exercise, any_contract: [conversion], same_day: *value}
  expiry:
    of: {expiry: [rest]}
    cause: exercise
    same_day: [owner, trade, trade_terms, transfer, conversion, opening, position_start, *value]
    earlier: *holding
  position:
    of: {position: [row, pos_end, pos_exec, pos_endcir]}
    cause: missing_trade
    same_day: [*dealing, position_start]
    earlier: [position, *dealing]
  activity:
    of: {contract: [row, volume, trades, interest, low, high, open, close]}
    cause: missing_trade
    same_day: *holding
    earlier: *holding

  funding:
    of: {position: [var_marg_p_swap_rate, var_marg_d_swap_rate]}
    cause: swap_rate
    same_day: [swap_rate, *holding, price, tick_value]
  position_result:
    of: {position: [rest]}
    cause: unexplained
    same_day: [*value, *holding, funding]
    day_before: [price]
    undoes: [position_result]
  trade_result:
    of: {trade: [var_marg_b, var_marg_s, prem_buy, prem_sell]}
    cause: unexplained
    same_day: [*value, trade_terms, position_result, funding]
  trade_fee:
    of:
      trade: &fee_fields [fee_buy, fee_sell, fee_ex_b, fee_cc_b, fee_ex_s, fee_cc_s]
      conversion: *fee_fields
      expiry: *fee_fields
    cause: fee
    same_day: [trade_terms, conversion, expiry, first_value]
    day_before: [price, tick_value]
  position_fee:
    of: {position: [sbor, sbor_exec, sbor_nosys, sbor_ex, sbor_cc]}
    cause: fee
    same_day: [trade_fee, *holding, first_value]
    day_before: [price, tick_value]
  penalty:
    of: {position: [fee_exec, fine_exec]}
    cause: other_charge
    same_day: [conversion, position, tick_value]
    day_before: [price]
  position_margin: {of: {position: [go, go_brutto]}, cause: margin, same_day: [margin_rate, *holding]}

  cash: {of: {cash: [rest]}, cause: late_cash, undoes: [cash]}
  adjustment: {of: {adjustment: [rest]}, cause: adjustment}
  fee_charge:
    of: {fee: [rest]}
    cause: fee
    same_day: [position_fee, trade_fee, *holding]
    day_before: [price, tick_value]
  charge: {of: {charge: [rest]}, cause: other_charge, same_day: [penalty, conversion]}
  paid_charge:
    of: {paid_charge: [rest]}
    cause: other_charge
    is_carried: true
    day_before: [accrued_charges, *charges]

  account:
    of: {money: [row]}
    cause: missing_account
    same_day: [cash, adjustment, charge, *holding]
    earlier: [account]
  collateral: {of: {collateral: [rest]}, cause: collateral, day_before: [collateral]}
  accrued_result:
    of: {money: [var_marg_mtm, prem_mtm]}
    cause: unexplained
    same_day: [*results, account]
    day_before: [price]
    unpaid: [accrued_result]
    undoes: [accrued_result]
  accrued_fee:
    of: {money: [fut_sbor_mtm, opt_sbor_mtm, sbor_ex_mtm, sbor_cc_mtm]}
    cause: fee
    same_day: [*fees, account]
    day_before: [price, tick_value]
    unpaid: [accrued_fee]
  accrued_charges:
    of: {money: [charges_mtm]}
    cause: other_charge
    same_day: [*charges, account]
    unpaid: [accrued_charges]
  cash_flow: {of: {money: [in_out_netto]}, cause: late_cash, same_day: [cash, account], undoes: [cash_flow]}
  paid_result:
    of: {money: [var_marg, prem]}
    cause: adjustment
    is_carried: true
    same_day: [adjustment, account]
    day_before: [accrued_result, *results]
  paid_fee:
    of: {money: [fut_sbor, opt_sbor, sbor_ex, sbor_cc]}
    cause: fee
    is_carried: true
    same_day: [paid_charge, account]
    day_before: [accrued_fee, *fees]
  paid_charges:
    of: {money: [charges]}
    cause: adjustment
    is_carried: true
    same_day: [adjustment, paid_fee, paid_charge, account]
    day_before: [accrued_charges, *charges]
  # monsettl shows margin and option value as at the previous close.
  margin:
    of: {money: [go]}
    cause: margin
    same_day: [position_margin, margin_rate, *holding, account]
    day_before: [margin, position_margin, margin_rate, *holding]
  option_value:
    of: {money: [nov]}
    cause: price
    same_day: [price, tick_value, *holding, account]
    day_before: [option_value, price, tick_value, *holding]
  opening_cash:
    of: {money: [amount_beg]}
    cause: unexplained
    is_carried: true
    same_day: [account]
    earlier: [closing_cash, *payments, *accruals, account]
  closing_cash:
    of: {money: [amount_end]}
    cause: unexplained
    same_day: [*payments, opening_cash, account]
  funds:
    of: {money: [rest]}
    cause: unexplained
    same_day: [closing_cash, accrued_result, accrued_charges, margin, option_value, collateral, account]
