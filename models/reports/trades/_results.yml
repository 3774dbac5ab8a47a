models:
  - name: f07
    description: >
      One row per trading day and future or perpetual in circulation (результаты торгов). Volumes and trade prices are
      the book's own, and so the market's only in a whole-market book.
    columns:
      - &date {name: date, description: Trading day (торговый день).}
      - &contract {name: contract, description: Contract code (код контракта).}
      - &execution {name: execution, description: Expiry date (дата исполнения); null for a perpetual.}
      - &volume {name: volume, description: Contracts traded (объём).}
      - {name: low, description: Lowest price traded.}
      - {name: high, description: Highest price traded.}
      - {name: open, description: Price of the first trade.}
      - {name: close, description: Price of the last trade.}
      - {name: settl, description: Settlement price (расчётная цена).}
      - &trades {name: trades, description: Number of trades.}
      - &interest {name: interest, description: Long plus short contracts at the close (открытые позиции).}
      - &tick_price {name: tick_price, description: Roubles per tick (стоимость шага цены).}
      - &tick {name: tick, description: Price step (шаг цены).}
      - {name: lot_volume, description: Units in one contract (лот).}
      - {name: deposit, description: Initial margin (гарантийное обеспечение) per contract.}
      - {name: swap_rate, description: "Our addition: a perpetual's swap rate (своп-ставка)."}

  - name: o07
    description: One row per trading day and option in circulation (результаты опционных торгов), in the manner of `f07`.
    columns:
      - *date
      - *contract
      - *execution
      - *volume
      - *trades
      - *interest
      - *tick_price
      - *tick
      - {name: fut_contr, description: Underlying instrument (базовый актив).}
      - {name: strike, description: Strike (страйк).}
      - {name: put, description: "`P` for a put, `C` for a call."}
      - {name: evrop, description: "`E` for European, `A` for American."}
      - {name: volat, description: "Volatility in percent (волатильность), if one was given."}
      - {name: theorprice, description: Settlement price (теоретическая цена); null on the expiry day.}
      - {name: deposit, description: "Our addition: initial margin per contract."}
      - {name: execution_price, description: "Our addition: on the expiry day, the underlying's price (цена исполнения)."}
