title: Отчёт брокера по срочному рынку
note: >-
  Суммы указаны в рублях, списания со счёта — со знаком минус. Время московское. Результат — это вариационная маржа и
  премия по контрактам без учёта сборов и комиссии. Лоты закрываются по методу ФИФО.
date_pattern: "%d.%m.%Y"
thousands: "\u00A0"
decimal_point: ","

sections:
  summary: Итоги
  money: Движение денег
  daily_positions: Позиции по дням
  state: Остатки
  open_positions: Открытые позиции
  results: Результат по контрактам
  trades: Сделки
  expiries: Исполнение и переводы
  closed_lots: Закрытые лоты
  cash: Ввод и вывод денег
  commission: Комиссия брокера
  margin: Гарантийное обеспечение

columns:
  item: Показатель
  amount: Сумма
  at_opening: На начало
  at_closing: На конец
  trading_day: Торговый день
  booked_at: Время
  traded_at: Время
  entry: Операция
  reference: Основание
  cash: Деньги
  vm_register: Регистр маржи
  premium_register: Регистр премии
  charges_register: Регистр сборов
  contract: Контракт
  position: Позиция
  average_price: Цена открытия
  settlement_price: Расчётная цена
  value: Стоимость
  open_result: Текущий результат
  vm: Вариационная маржа
  premium: Премия
  fees: Сборы
  realised_result: Результат закрытых лотов
  trade_id: Номер сделки
  side: Вид
  quantity: Кол-во
  price: Цена
  exit_payment: Плата за выход
  opened_at: Открыт
  opened_by: Сделка открытия
  opening_price: Цена открытия
  closed_at: Закрыт
  closed_by: Сделка закрытия
  closing_price: Цена закрытия
  result: Результат
  purpose: Назначение
  tariff: Тариф
  traded: Оборот, шт.
  exercised: Исполнено, шт.
  on_contracts: За контракты
  on_fees: От сборов
  on_exercise: За исполнение
  top_up: До минимума
  commission: Комиссия
  equity: Оценка счёта
  initial_margin: Гарантийное обеспечение
  free_money: Свободные средства

words:
  account: Счёт
  name: Название
  broker: Брокер
  client: Клиент
  client_code: Код клиента
  tax_id: ИНН
  from: С
  to: По
  currency: Валюта
  total: Итого
  brought_forward: Входящий остаток
  movements: Обороты
  carried_forward: Исходящий остаток
  opening_equity: Оценка счёта на начало
  deposits: Ввод денег
  withdrawals: Вывод денег
  internal_transfers: Переводы между счетами
  margin_accrued: Вариационная маржа с фандингом и дивидендами
  premium_accrued: Премии и выплаты по опционам
  fees_accrued: Биржевые и клиринговые сборы
  other_accrued: Прочие платежи и корректировки
  commission_accrued: Комиссия брокера
  collateral_change: Изменение залогов
  option_value_change: Изменение стоимости опционов
  closing_equity: Оценка счёта на конец
  cash: Деньги
  vm_unpaid: Вариационная маржа к расчёту
  premium_unpaid: Премия к расчёту
  charges_unpaid: Сборы к расчёту
  collateral: Залоги
  net_option_value: Стоимость премиальных опционов
  commission_due: Долг по комиссии
  equity: Оценка счёта
  initial_margin: Гарантийное обеспечение
  free_money: Свободные средства
  buy: покупка
  sell: продажа
  deposit: ввод
  withdrawal: вывод
  opening: входящая позиция
  cash_movement: ввод или вывод
  internal_transfer: перевод между счетами
  commission_payment: оплата комиссии
  code_move: смена расчётного кода
  variation_margin: вариационная маржа
  funding: фандинг
  dividend_adjustment: дивидендная поправка
  premium: премия
  futures_fee: сборы по фьючерсам
  options_fee: сборы по опционам
  exit_payment: плата за выход
  vm_settlement: расчёт по марже
  premium_settlement: расчёт по премии
  charges_settlement: расчёт по сборам
  vm_adjustment: корректировка маржи
  premium_adjustment: корректировка премии
  charges_adjustment: корректировка сборов
  delivery_penalty: пеня за просрочку поставки
  delivery_penalty_received: полученная пеня
  delivery_fine: штраф за срыв поставки
  delivery_fine_received: полученный штраф
  expiry: экспирация
  delivery: поставка
  payout: выплата по опциону
  lapse: истечение опциона
  exercise: исполнение опциона
  assignment: исполнение по требованию
  opened_by_exercise: открыт исполнением
  opened_by_assignment: открыт по требованию
  exit: выход из вечного фьючерса
  forced_exit: принудительный выход
  opened_by_exit: открыт выходом
  opened_by_forced_exit: открыт принудительным выходом
  transfer: перевод позиции
