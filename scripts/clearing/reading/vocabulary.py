"""Other words for columns and values: Russian ones, and those of brokers' terminals."""

import re
import unicodedata
from functools import cache, lru_cache

from clearing.project.declaration import inputs

# A column's other headers, the likeliest first. They count only where its own name is absent.
HEADERS = {
    "trade_id": "номер сделки, № сделки, ид сделки, trade no, trade number, trade num, deal id, номер, №, id",
    "contract": "код контракта, контракт, код инструмента, код бумаги, инструмент, тикер, instrument, symbol, ticker, "
    "фьючерсный контракт / опцион код, срочный контракт, secid, sec code",
    "instrument": "код инструмента, инструмент, код контракта, контракт, тикер, contract, symbol, ticker",
    "account": "код раздела, раздел, торговый счет, счет, код клиента, client code",
    "buyer": "покупатель, счет покупателя, код покупателя, buyer account, buy account, buyer code",
    "seller": "продавец, счет продавца, код продавца, seller account, sell account, seller code",
    "buyer_fee": "сбор покупателя, buy fee, fee buy",
    "seller_fee": "сбор продавца, sell fee, fee sell",
    "side": "операция, направление, купля/продажа, покупка/продажа, к/п, buy/sell, b/s, direction, operation, "
    "направление сделки, вид сделки",
    "price": "цена, цена сделки, цена контракта, цена контракта / размер премии",
    "quantity": "количество, кол-во, qty, количество контрактов, кол-во контрактов",
    "amount": "сумма",
    "fee": "сбор, комиссия тс, комиссия торговой системы",
    "exchange_fee": "фб комиссия, биржевой сбор, биржевая комиссия, комиссия биржи",
    "clearing_fee": "клиринговая комиссия, клиринговый сбор",
    "technical_fee": "тц комиссия",
    "status": "статус, статус сделки, состояние сделки, состояние, trade status, deal status",
    "currency": "валюта",
    "rate": "курс",
    "settlement_price": "расчетная цена",
    "swap_rate": "своп-ставка",
    "initial_margin": "гарантийное обеспечение, го",
    "lot": "лот",
    "tick_size": "шаг цены",
    "tick_value": "стоимость шага, стоимость шага цены",
    "underlying": "базовый актив",
    "strike": "страйк",
    "stated_value": "объем, объем сделки, сумма сделки, стоимость сделки, стоимость, оборот, сумма, value, "
    "trade value, turnover, notional, volume, amount",
    "date": "дата сделки, дата, trade date, дата торгов, торговый день, дата заключения, дата заключения сделки",
    "time": "время сделки, время, trade time, дата и время, datetime, timestamp, время заключения, "
    "время заключения сделки, дата и время сделки, дата и время заключения, дата и время заключения сделки",
}

# What a file with one row per side may have in place of the buyer's and the seller's columns.
FEE_PARTS = ("exchange_fee", "clearing_fee", "technical_fee")
PER_SIDE_COLUMNS = ("account", "side", "fee", *FEE_PARTS)

# Units that change nothing. A price in roubles may not be the price in points, so it keeps its unit.
UNIT = re.compile(
    r"^((?:цена|price).*?)[,(\s]+(?:пункт\w*|points)\W*$|^(?!цена|price)(.+?)[,(\s]+(?:шт|лот\w*|руб|мск|lots|rub)\W*$",
    re.I | re.S,
)

# Other spellings of a permitted value.
SPELLINGS = {
    "true": "yes, y, t, 1, 1.0, да, д, истина",
    "false": "no, n, f, 0, 0.0, нет, н, ложь",
    "buy": "b, bought, покупка, купля, купить, к",
    "sell": "s, sold, продажа, продать",
    "buyer": "buy, b, покупатель, покупка, купля",
    "seller": "sell, s, продавец, продажа",
    "negotiated": "адресная, переговорная",
    "call": "c, колл, кол",
    "put": "p, пут",
    "american": "a, американский",
    "european": "e, европейский",
    "cancelled": "canceled, отменена, отменен, отменено, аннулирована, снята",
    "future": "futures, фьючерс",
    "perpetual": "вечный, вечный фьючерс",
    "margined_option": "маржируемый опцион",
    "premium_option": "премиальный опцион",
    "cash": "расчетный",
    "delivery": "поставочный",
}

# What terminals write as the status of a row that is not cancelled.
IN_FORCE = frozenset(
    [
        "active",
        "done",
        "executed",
        "filled",
        "completed",
        "confirmed",
        "settled",
        "ok",
        "активна",
        "действует",
        "исполнена",
        "исполнено",
        "исполнен",
        "заключена",
        "проведена",
        "проведено",
        "выполнена",
        "выполнено",
    ]
)

# What an unused column may turn out to say. The patterns serve both Python and RE2, which has no Cyrillic \b.
START, END = "(^|[^a-zа-яё])", "([^a-zа-яё]|$)"
FEE = (
    rf"комисс|комис\.|{START}(сбор|(fees?|comm){END})|вознагражд|(exchange|broker|clearing|total)fee|comm?iss?ion|"
    "brokerage"
)
CANCELLATION = (
    f"отмен|аннулир|сторн|{START}(снят[аоы]?{END}|удал[её]н|void|bust)|cancel|storno|revers(ed|al)|deleted|rejected"
)
STATUS = f"{CANCELLATION}|статус|состояние|status|{START}state{END}"
CURRENCY = (
    "currency, ccy, cur, currency code, settlement currency, price currency, валюта, код валюты, валюта операции, "
    "валюта платежа, валюта расчетов, валюта сделки, валюта цены, валюта счета, валюта комиссии"
)
ROUBLE = "RUB RUR SUR РУБ РУБЛЬ РУБЛИ Р ₽ 643 810"
CURRENCIES = {"derivatives": ROUBLE, "ofz": ROUBLE, "kase": "KZT ТЕНГЕ ТГ ₸ 398"}
# By input: a column that may be written without its sign, and the words that stand for the minus.
WITHDRAWAL = ("amount", "(вывод|списание|снятие|расход|withdraw|outflow).*|out")
MINUS = {
    "cash_movements": WITHDRAWAL,
    "kase_movements": WITHDRAWAL,
    "opening_positions": ("quantity", "short|sell|шорт|короткая|продажа"),
}

# Cyrillic letters that pass for Latin ones, in either case.
AS_LATIN = str.maketrans("авекмнорстух", "abekmhopctyx")

# Columns that only the exchange's files have. They help to tell a header from a title.
EXCHANGE_HEADERS = (
    "secid, tradedate, boardid, shortname, is_work_day, isin, kod, id_deal, settl, theorprice, pagesize, is_traded"
)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """What is left of a name when case, spaces and punctuation do not count."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold().replace("ё", "е"))


def without_unit(header: str) -> str:
    """`Количество, шт` is a quantity."""
    return folded(UNIT.sub(r"\1\2", header))


def words(listed: str) -> list[str]:
    return [folded(word) for word in listed.split(", ") if word]


def headers_for(column: str) -> list[str]:
    return [folded(column), *words(HEADERS.get(column, ""))]


@cache
def known_headers() -> frozenset[str]:
    declared = {column.name for table in inputs().values() for column in table.columns}
    return frozenset(words(EXCHANGE_HEADERS)).union(*map(headers_for, declared | set(HEADERS)))
