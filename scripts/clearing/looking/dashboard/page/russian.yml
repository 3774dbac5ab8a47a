# The page's words in Russian, by their English. {0}, {1} and so on stand for values.

# The frame
Clearing: Клиринг
after {0}: после {0}
during {0}: в течение {0}
Morning: Утро
Derivatives: Срочный рынок
OFZ: ОФЗ
OFZ delivery: Поставка ОФЗ
KASE: KASE
FX: Валютный рынок
FX and metals: Валюта и металлы
Alarms: Тревоги
Accounts: Счета
Find an account: Найти счёт
Filter: Фильтр
Close: Закрыть
sort: сортировать
Previous page: Предыдущая страница
Next page: Следующая страница
_START_ to _END_ of _TOTAL_: _START_–_END_ из _TOTAL_
Nothing matches.: Ничего не найдено.
The first {0} of {1}; the marts have all.: Первые {0} из {1}; остальные есть в витринах.
The page has nothing more about this code.: Больше об этом коде на странице ничего нет.
Written at {0}: Страница сформирована {0}
After the close of {0}: После закрытия {0}
"{0} so far": "{0}, день не закрыт"
A trading day has ended since this page was written. Its figures are old.: С момента создания страницы закончился торговый день. Её данные устарели.
"yes": да
"no": нет

# Is this current?
Is this current?: Данные актуальны?
Current: Актуальны
Waiting: Ожидание
Not known: Неизвестно
"{0} The next refresh will tell what is due.": "{0} Ближайшие этапы покажет следующее обновление."
Behind: Отстают
Input refused: Файлы отклонены
Refresh failed: Сбой обновления
Refresh interrupted: Обновление прервано
Out of balance: Баланс не сходится
An earlier day: Прошлый день
The demo book: Учебный пример
"Journal entries that do not sum to zero: {0}. Run clearing verify.": "Проводок с ненулевой суммой: {0}. Запустите clearing verify."
The close of {0}. The books balance.: Закрытие {0}. Баланс сходится.
"{0} The books balance.": "{0} Баланс сходится."
Run {0} of {1} published nothing. {2}: Запуск {0} от {1} ничего не опубликовал. {2}
"{0}: {1} is over, and is not cleared.": "{0}: день {1} закончился, но не рассчитан."
"{0} Not done yet: {1}, due at {2}.": "{0} Ещё не выполнено: {1}, срок {2}."
Figures are up to {0}.: Данные на {0}.
Figures are of the close of {0}.: Данные на закрытие {0}.
No day is cleared yet.: Ни один день ещё не рассчитан.
How far each market has got: Состояние рынков
Alarms that stand: Действующие тревоги
Alarms that ended: Снятые тревоги
"{0} Alarms that stand: {1}.": "{0} Действующих тревог: {1}."
"To end one: clearing alarms --acknowledge ID --reason TEXT": "Чтобы снять тревогу: clearing alarms --acknowledge НОМЕР --reason ТЕКСТ"

# Whom to call
Whom to call or close out?: Кому звонить, кого закрывать?
Nobody: Никому
Close out {0}: "Закрыть: {0}"
Call {0}: "Позвонить: {0}"
"Clients to close out: {0}.": "Клиентов к закрытию: {0}."
"Clients to call: {0}.": "Клиентов к уведомлению: {0}."
"Margin calls unpaid: {0}.": "Непогашенных маржинальных требований: {0}."
"KASE shortfalls: {0}.": "Нехваток на KASE: {0}."
The first deadline is {0}.: Ближайший срок — {0}.
No account is short at {0}.: На {0} нехватки нет ни на одном счёте.
No account is short.: Нехватки нет ни на одном счёте.
Clients who are short at {0}: Клиенты с нехваткой обеспечения на {0}
What to close: Что закрыть
Margin calls of the clearing house: Маржинальные требования клирингового центра
"KASE: to cure before the cut-off": "KASE: устранить до отсечки"

# What to pay
What to pay, and by when?: Что и когда платить?
Nothing: Ничего
No money: Денег не нужно
Bonds are to be delivered.: Предстоит поставка облигаций.
Money is only received.: Ожидаются только поступления.
By {0} on {1}: До {0} {1}
On {0}: "{0}"
"Other payments to make: {0}.": "Других платежей: {0}."
Net payments, from the side of the code or account: Нетто-платежи со стороны кода или счёта
Bonds to deliver next: Облигации к поставке

# Breaks
What disagrees with the clearing house?: Что расходится с клиринговым центром?
Not compared: Не сверено
Out of date: Сверка устарела
Agrees: Сходится
"Breaks: {0}": "Расхождений: {0}"
Only cleared days of derivatives are reconciled.: Сверяются только закрытые дни срочного рынка.
No report of {0} is reconciled.: Отчёты за {0} не сверялись.
"{0} was cleared again after the comparison. Compare again.": День {0} пересчитан после сверки. Сверьте его снова.
"Reports of {0} compared: {1}.": "Сверено отчётов за {0}: {1}."
"{0} Breaks on earlier days: {1}.": "{0} Расхождений за прошлые дни: {1}."
Breaks, first causes first: Расхождения, начиная с первопричин

# What changed
What changed since yesterday?: Что изменилось со вчерашнего дня?
An ordinary day: Обычный день
"Corrections: {0}": "Исправлений: {0}"
"Exceptions: {0}": "Исключений: {0}"
"Exceptions: {0}.": "Исключений: {0}."
"Accounts whose money changed: {0}.": "Счетов с изменением денег: {0}."
No earlier figure was corrected.: Прежние данные не исправлялись.
"Corrections: whose money moved": "Исправления: чьи деньги изменились"
"Corrections: payments that moved; plus favours the payer": "Исправления: изменившиеся платежи; плюс — в пользу плательщика"
Exceptions: Исключения
Results and deposits, largest first: Результаты и вводы средств, по убыванию

# An account
"Derivatives: limits at {0}": "Срочный рынок: лимиты на {0}"
Positions at the close of {0}: Позиции на закрытие {0}
Balances at the last closes: Остатки на последние закрытия
"KASE: limits on {0}": "KASE: лимиты на {0}"
KASE positions: Позиции на KASE
KASE money at the last closes: Деньги на KASE на последние закрытия
Exceptions of the last month: Исключения за последний месяц

# The markets' tabs
The day's steps, in local time: Этапы дня по местному времени
Settlement codes: Расчётные коды
Contracts held or traded: Контракты с позициями или сделками
Price shocks that collateral would not cover: Ценовые шоки, которые не покрыты обеспечением
Funding against its band: Фандинг и его границы
Clearing firms with the most margin: Расчётные фирмы с наибольшим ГО
Loss by settlement code under a price shock: Убыток расчётных кодов при ценовом шоке
Cap -L2: Граница -L2
Cap L2: Граница L2
Swap rate: Своп-разница
Delivery prices: Цены поставки
Order windows, in lots: Окна подачи заявок, в лотах
Penalties and fines: Неустойки и штрафы
Lots undelivered: Не поставлено лотов
"At fault: {0}. Buyers' and sellers' lots both count.": "По вине участника: {0}. Учтены лоты и покупателей, и продавцов."
under way: идёт
none: нет
Carry-overs: Переносы
Carry-over repos: Репо переноса
"Worth {0} ₸. In default: {1}.": "На сумму {0} ₸. В дефолте: {1}."
"With no price yet: {0}. In default: {1}.": "Пока без цены: {0}. В дефолте: {1}."
Nothing was carried over.: Переносов не было.
Shortfalls: Нехватки
Due on later days, shortages first: Обязательства следующих дней, начиная с нехваток
Withdrawal instructions: Поручения на вывод
Trades out of hours: Сделки вне регламента
"Documents due: {0}.": "Документов к выдаче: {0}."
Documents due, latest first: Документы к выдаче, начиная с поздних
Obligations due on {0}: Обязательства на {0}
Obligations due later: Обязательства следующих дней

# Columns
Account: Счёт
Action: Действие
Amount: Сумма
Asset: Актив
Beyond its collateral: Сверх обеспечения
Bonds: Облигаций
By: До
By default: По умолчанию
Called: Выставлено
Carried: Перенесено
Cash: Деньги
Cause: Причина
Change: Изменение
Charges: Сборы
Cleared through: Рассчитан по
Close by: Закрыть до
Code: Код
Code or account: Код или счёт
Commission due: Долг по комиссии
Concerns: Касается
Contract: Контракт
Contracts: Контрактов
Counterparty: Контрагент
Cured: Устранено
Cut-off: Отсечка
Day: День
Days running: Дней подряд
Deadline: Срок
Delivered: Поставлено
Deposited less withdrawn: Ввод минус вывод
Document: Документ
Due: Время
Due on: Дата
Early at: Досрочно в
Ended, UTC: Снята, UTC
Entry price: Цена открытия
Expiry: Экспирация
Factor: Коэффициент
Free money: Свободные средства
Gap: Разница
Handover: Передача
How: Как
Id: Номер
In default: Дефолт
Initial margin: ГО
Instruction: Поручение
Instrument: Инструмент
Interest, ₸: Проценты, ₸
Issue: Выпуск
Issued: Выдача
Item: Пункт
Kind: Вид
Left at cut-off: Осталось к отсечке
Loss: Убыток
Lots: Лотов
Lots due: К поставке
Margin released: Высвободится ГО
Market: Рынок
May withdraw: Доступно к выводу
May withdraw, ₸: Доступно к выводу, ₸
Member: Участник
Missing: Не хватает
Mode: Режим
Money: Лимит
Money, ₸: Деньги, ₸
NPR1: НПР1
NPR2: НПР2
Name: Наименование
Net: Нетто
Newest: Последняя
Next step: Следующий этап
Of it, to the pool: Из них в единый пул
Oldest: Первая
Open day up to: Открытый день до
Open positions: Открытые позиции
Open result: Результат открытых
Ordered: В заявках
Ours: У нас
Outcome: Итог
Payer: Плательщик
Payment: Платёж
Pays: Платит
Planned: Плановая
Planned then: Плановая позиция
Position: Позиция
Premium: Премия
Price: Цена
Price source: Источник цены
Price, %: Цена, %
Reason: Причина
Receiver: Получатель
Receives: Получает
Registers: Регистры МТМ
Requested: Запрошено
Result: Результат
Revaluation: Переоценка
Rows: Строк
Securities after risk, ₸: Бумаги с учётом риска, ₸
Sent: Подано
Session: Сессия
Settlement price: Расчётная цена
Shock: Шок
Short at start: Нехватка в начале
Short since: Нехватка с
Side: Направление
Single Limit, ₸: Единый лимит, ₸
Standing: Действует
State: Состояние
Status: Статус
Step: Этап
That day's result: Результат дня
Theirs: У них
Time: Время
To deposit: Довнести
To find: Найти
To repay, ₸: К возврату, ₸
Trade: Сделка
Type: Тип
Value date: Дата валютирования
Variation margin: Вариационная маржа
Verdict: Решение
Volume: Объём
Waits for: Чего ждёт
What happened: Что произошло
What to check: Что проверить
Where: Где
Who: Кто
Why: Почему
Window: Окно

# Values of the marts
close out: закрыть позиции
notify: уведомить
buy: купить
sell: продать
buyer: покупатель
seller: продавец
open: открыто
closed: закрыто
overdue: просрочено
done: выполнен
waiting: ждёт данных
later: позже
settlement: расчёты
next payment: ближайший платёж
published: опубликована
quotes: по котировкам
fallback: прежняя
model: по модели
first: первая
second: вторая
cured: устранена
carried: перенесена
accepted: принято
executed: исполнено
rejected: отклонено
penalty: неустойка
fine: штраф
holiday: праздник
too early: слишком рано
too late: слишком поздно
order book: безадресный
negotiated: адресный
one code: внутри одного кода
additional second: вторая дополнительная
surcharge report: отчёт о дополнительном сборе
order register: реестр заявок
trade extract: выписка из реестра сделок

# Steps
pool handover: передача в единый пул
day expiries: дневная экспирация
evening expiries: вечерняя экспирация
settlement prices: расчётные цены
settlement session: расчётная сессия
mtm session: сессия переоценки
"first session: shortfalls": "первая сессия: нехватки"
"first session: cut-off and carry-over": "первая сессия: отсечка и перенос"
"first session: settlement and reports": "первая сессия: расчёты и отчёты"
"second session: shortfalls": "вторая сессия: нехватки"
"second session: cut-off and carry-over": "вторая сессия: отсечка и перенос"
"second session: settlement and reports": "вторая сессия: расчёты и отчёты"
closing balances: исходящие остатки
close: закрытие
route: реквизиты поставки
prices: цены поставки
futures report: отчёт по фьючерсам
notice: уведомления продавцов
obligations report: отчёт об обязательствах
window 1 opens: открытие окна 1
window 1 closes: закрытие окна 1
window 2 opens: открытие окна 2
window 2 closes: закрытие окна 2
window 3 opens: открытие окна 3
window 3 closes: закрытие окна 3
penalties: неустойки
extract: выписка
the closing prices of the day: расчётные цены дня

# Kinds of exception
allocation ignored: распределение не учтено
assignment assumed: исполнение предположено
assumed quiet: день принят за пустой
calendar assumed: календарь предположен
carry over: перенос
client close out: закрытие позиций клиента
client short: нехватка у клиента
default: дефолт
default issue: выпуск по умолчанию
deposit not segregated: взнос не обособлен
dropped row: строка удалена
execution price derived: цена исполнения по котировкам
expiry time assumed: время экспирации предположено
fallback price: прежняя цена
inferred terms: параметры выведены
invalid notice: неверное уведомление
invalid order: неверная заявка
late route: поздние реквизиты
lot differs: лот отличается
margin call: маржинальное требование
margin call overdue: требование просрочено
missing route: нет реквизитов
no base margin: нет базового ГО
no conversion factors: нет коэффициентов
no dividend: нет дивиденда
no fee: нет сбора
no holidays: нет списка праздников
no margin rate: нет ставки ГО
no option fee: нет сбора по опциону
off price delivery: поставка по другой цене
off tick price: цена не кратна шагу
order exceeds position: заявка больше позиции
order out of hours: заявка вне регламента
order void: заявка недействительна
over withdrawal: вывод сверх лимита
overdrawn: отрицательный остаток
price differs: цена отличается
price jump: скачок цены
price not known: цена неизвестна
request too late: запрос опоздал
request without notice: запрос без уведомления
row ahead: строка из будущего
shortfall: нехватка
stale margin rate: устаревшая ставка ГО
stale price: устаревшая цена
stale quote: устаревшая котировка
swap rate derived: своп-разница по котировкам
trade not confirmed: сделка не подтверждена
trade out of hours: сделка вне регламента
trade outside hours: сделка вне торгов
trade outside pools: сделка вне пулов
undelivered lots: непоставленные лоты
unmatched transfer: перевод без пары
unusual volume: необычный объём
value date differs: дата валютирования отличается
withdrawal rejected: вывод отклонён

# Causes of breaks
price: цена
tick value: стоимость шага
swap rate: своп-разница
missing trade: нет сделки
wrong client: не тот клиент
fee: сбор
late cash: поздний платёж
contract terms: параметры контракта
trade terms: условия сделки
exercise: исполнение
position transfer: перевод позиции
other charge: прочий сбор
adjustment: корректировка
margin: ГО
collateral: залоги
missing account: нет счёта
opening state: входящие остатки
earlier day: прошлый день
unexplained: не объяснено
