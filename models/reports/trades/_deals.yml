models:
  - name: f04
    description: >
      One row per market or technical trade in a future or perpetual (сделки по фьючерсам). A side outside the book is
      null throughout, and a technical trade has one side only.
    columns:
      - &id_deal {name: id_deal, description: Trade number (номер сделки); a technical trade's starts with T.}
      - &isin {name: isin, description: Contract code (код контракта).}
      - &price {name: price, description: Price (цена).}
      - &vol {name: vol, description: Contracts (объём).}
      - &kod_sell {name: kod_sell, description: The seller's account.}
      - &kod_buy {name: kod_buy, description: The buyer's account.}
      - &date {name: date, description: Calendar date of the trade.}
      - &time {name: time, description: Moscow time.}
      - &var_marg_b {name: var_marg_b, description: The buyer's variation margin (вариационная маржа) that day.}
      - &var_marg_s {name: var_marg_s, description: The seller's variation margin that day.}
      - &fee_buy {name: fee_buy, description: The buyer's fee (сбор). Positive when paid.}
      - &fee_sell {name: fee_sell, description: The seller's fee.}
      - &date2 {name: date2, description: The same date.}
      - &date_clr {name: date_clr, description: Trading day that clears it (дата клиринга).}
      - &fee_ex_b {name: fee_ex_b, description: The exchange's part of the buyer's fee.}
      - &fee_cc_b {name: fee_cc_b, description: The clearing house's part of the buyer's fee.}
      - &fee_ex_s {name: fee_ex_s, description: The exchange's part of the seller's fee.}
      - &fee_cc_s {name: fee_cc_s, description: The clearing house's part of the seller's fee.}
      - &signs_buy {name: signs_buy, description: Mask of the buyer's side (признаки сделки); docs/reports.md lists the bits.}
      - &signs_sell {name: signs_sell, description: Mask of the seller's side.}

  - name: o04
    description: One row per market or technical trade in an option (сделки по опционам), in the manner of `f04`.
    columns: [
      *id_deal, *isin, *price, *vol, *kod_sell, *kod_buy, *date, *time, *var_marg_b, *var_marg_s, *fee_buy, *fee_sell,
      *date2, *date_clr, *fee_ex_b, *fee_cc_b, *fee_ex_s, *fee_cc_s, *signs_buy, *signs_sell,
      &prem_buy {name: prem_buy, description: The buyer's premium (премия); negative when paid.},
      &prem_sell {name: prem_sell, description: The seller's premium.},
    ]

  - name: weekend_deals
    description: One row per trade of a weekend session, in those columns of `f04` and `o04` that need no clearing.
    columns: [
      *id_deal, *isin, *price, *vol, *kod_sell, *kod_buy, *date, *time, *date2, *date_clr, *signs_buy, *signs_sell,
      &is_option {name: is_option, description: Whether it goes into `o04`.},
    ]

  - name: deal_rows
    description: One row per market or technical trade, from which `f04` and `o04` take their columns.
