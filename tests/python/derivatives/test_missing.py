"""Unknown is not zero, and a day waits for what it usually gets: one book, followed over a week."""

import pytest

from clearing.base.problems import RefusedError
from clearing.running.upkeep.closing import close
from clearing.running.upkeep.verifying import verify
from runtime.desk import march
from support.books import write_book
from support.published import Published, publish, refused

A, B = "A101001", "A101002"
TERMS = {"asset_class": "index", "lot": 1, "tick_size": 1, "tick_value": 1}
BOOK = {
    "contracts": [{"contract": "FUT", "kind": "future"} | TERMS],
    "contract_rates": [{"valid_from": march(13), "contract": "FUT", "initial_margin": 100}],
    "opening_balances": [{"as_of": march(20), "account": each, "amount": 2000} for each in (A, B)],
}


def bought(trade_id, moment, quantity=1, **more):
    row = {"trade_id": trade_id, "traded_at": f"2026-03-{moment}", "contract": "FUT", "buyer": A, "seller": None}
    return row | {"price": 1000, "quantity": quantity} | more


def prices(day, *contracts):
    rows = [
        {"trading_day": march(day), "instrument": each, "settlement_price": 1000, "swap_rate": 0} for each in contracts
    ]
    return {f"published_prices_{day}": rows}


def night(day, **more):
    return {f"trades_2026-03-{day}": [bought(day, f"{day} 12:00:00", **more)]} | prices(day, "FUT")


def test_each_missing_figure_is_refused_with_the_way_out(tmp_path):
    book = BOOK | night(23) | prices(20, "IMOEXF", "SBERF") | prices(23, "FUT", "IMOEXF", "SBERF")
    perpetuals = [{"contract": "IMOEXF"}, {"contract": "SBERF", "asset_class": "equity"}]
    book["contracts"] = BOOK["contracts"] + [TERMS | {"kind": "perpetual"} | each for each in perpetuals]
    book["opening_positions"] = [{"as_of": march(20), "account": B, "contract": "IMOEXF", "quantity": 1}]
    book["opening_positions"].append(book["opening_positions"][0] | {"contract": "SBERF"})
    problems = refused(book, tmp_path, assume_zero="none")
    found = {(each.remedy.split("--assume-zero ")[1].split("`")[0], each.key.split()[0]) for each in problems}
    unrated = {(figure, contract) for figure in ("margin", "dividends") for contract in ("IMOEXF", "SBERF")}
    assert found == {("fees", "trades"), *unrated}
    assert [(each.file, each.line) for each in problems if each.column == "taker"] == [("trades_2026-03-23.csv", 2)]


@pytest.mark.parametrize(
    ("settings", "options", "said"),
    [
        ("", {"assume_zero": "fee"}, "Choose from fees, margin, dividends"),
        ("assume_zero: [none, fees]", {"assume_zero": None}, "give none alone"),
        ("expect: [trade]", {}, "not an input whose rows have a date"),
        ("", {"through": "9999-12-31"}, "Correct the year"),
        ("", {"through": "0001-01-01 00:00+03:00"}, "Correct the year"),
    ],
)
def test_a_wrong_choice_is_refused(tmp_path, settings, options, said):
    (write_book(tmp_path / "input", BOOK) / "clearing.yml").write_text(settings)
    with pytest.raises(RefusedError, match=said):
        publish(tmp_path / "input", tmp_path / "warehouse", **options)


@pytest.mark.slow
def test_a_week_of_late_files(tmp_path, monkeypatch):
    inbox, books = tmp_path / "input", Published(tmp_path / "warehouse")

    def refresh(now, files, through=None, assume_zero=None):
        monkeypatch.setenv("CLEARING_NOW", f"2026-{now}+03:00")
        (market,) = publish(write_book(inbox, files), books.folder, through, assume_zero).summary.markets
        return market

    def exceptions(kind):
        return [
            day
            for (day,) in books.tuples("select day(trading_day) from marts.exceptions where kind = ? order by 1", kind)
        ]

    def limits():
        return books.tuples(f"""
            select strftime(moment, '%d %H:%M'), money_amount, initial_margin from marts.account_limits
            where account = '{A}' order by moment desc limit 1""")

    # A catch-up stops at Thursday, whose trades have not come, although Friday's have.
    published = {"published_margins": [{"trading_day": march(27), "code": A, "initial_margin": 1400}]}
    backlog = BOOK | night(23) | night(24) | night(25) | prices(26, "FUT") | night(27) | published
    market = refresh("03-28 00:45", backlog, assume_zero="fees")
    assert (market.cleared_through, market.next_step.waits_for[:20]) == (march(25), "trades of 2026-03-26")
    assert (exceptions("no_fee"), exceptions("stale_margin_rate")) == ([23, 24, 25], [24, 25])

    # Naming the day says that it was quiet. The fees are still taken as zero.
    assert refresh("03-28 01:00", {}, "2026-03-27").cleared_through == march(27)
    assert (exceptions("assumed_quiet"), exceptions("no_fee")) == ([26], [23, 24, 25, 27])
    assert close(books.folder, march(29)) == {"derivatives": march(27)}
    with pytest.raises(RefusedError, match="only cleared days"):
        close(books.folder, march(30))

    # Monday's prices are late. Its limits keep Friday's gap of 1,000.00, and take in Tuesday's business.
    evening = {"trades_2026-03-30": [bought(30, "30 22:00:00", taker=None)]}
    morning = {"trades_2026-03-31": [bought(31, "31 10:00:00", 2, taker=None)]}
    cash = {"cash_movements": [{"movement_id": 1, "moved_at": "2026-03-31 09:00:00", "account": A, "amount": 50}]}
    refresh("03-31 11:00", evening | morning | cash, assume_zero="none")
    assert limits() == [("31 11:00", 2050, 1700)]
    last_second = "select initial_margin from marts.account_limits where account = ? and moment = '2026-03-30 23:49:59'"
    assert books.value(last_second, A) == 1500

    # An input that must come every day holds Wednesday back. An empty file speaks for Monday.
    (inbox / "clearing.yml").write_text("expect: [cash_movements]")
    (inbox / "cash_movements_quiet.csv").write_text("movement_id,moved_at,account,amount\n")
    market = refresh(
        "04-02 00:45",
        prices(30, "FUT")
        | prices(31, "FUT")
        | {"published_prices_april": [{"trading_day": "2026-04-01", "instrument": "FUT", "settlement_price": 1000}]},
    )
    assert (market.cleared_through, market.next_step.waits_for[:28]) == (march(31), "cash_movements of 2026-04-01")
    assert limits() == [("31 23:50", 2050, 700)]
    assert books.tuples("from marts.restatements where trading_day <= '2026-03-27'") == []
    assert verify(books.folder, rebuild=True).outcome == "sound"
