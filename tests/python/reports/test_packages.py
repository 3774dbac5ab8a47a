"""`clearing reports` for the derivatives market."""

import re
from datetime import date
from zipfile import ZipFile

import pytest
from typer.testing import CliRunner

from clearing.base.failures import FailedError
from clearing.commands.cli import app
from clearing.looking.reconcile import reconcile
from clearing.publishing.exports import packing, write_reports
from derivatives.random_books import DAYS
from reports.packages import copy_of, exported, members, rows_in

MON = """date kod account type amount_beg var_marg prem in_out_netto fut_sbor opt_sbor nov go amount_end free sbor_ex
    sbor_cc charges var_marg_mtm prem_mtm charges_mtm fut_sbor_mtm opt_sbor_mtm amount_end_mtm sbor_ex_mtm
    sbor_cc_mtm"""
PAY = "date kod account type id_pay type_pay pay name comment purpose"
F04 = """id_deal isin price vol kod_sell kod_buy date time var_marg_b var_marg_s fee_buy fee_sell date2 date_clr
    fee_ex_b fee_cc_b fee_ex_s fee_cc_s signs_buy signs_sell"""
HEADERS = {
    "monA100.csv": MON,
    "monsettlA100.csv": MON,
    "monsettlclA102001.csv": MON,
    "fposA100.csv": """date kod account isin pos_beg pos_end var_marg_p var_marg_d sbor go_brutto pos_exec sbor_exec
        sbor_nosys fee_exec fine_exec sbor_ex sbor_cc var_marg_p_settl_price var_marg_p_swap_rate
        var_marg_d_settl_price var_marg_d_swap_rate""",
    "oposA100.csv": """date kod account isin pos_beg pos_end prem sbor go pos_exec pos_endcir sbor_exec sbor_nosys
        var_marg_p var_marg_d sbor_ex sbor_cc""",
    "payA100.csv": PAY,
    "chargesA100.csv": f"{PAY} settl_date",
    "f04_A100.csv": F04,
    "o04_A100.csv": f"{F04} prem_buy prem_sell",
    "f07.csv": """date contract execution volume low high open close settl trades interest tick_price tick lot_volume
        deposit swap_rate""",
    "o07.csv": """date contract execution volume trades interest tick_price tick fut_contr strike put evrop volat
        theorprice deposit execution_price""",
}


@pytest.fixture(scope="module")
def monday(demo, tmp_path_factory):
    """The packages of the day after a long weekend, by name."""
    return {path.name: path for path in exported(demo, ["2026-06-15"], tmp_path_factory.mktemp("monday"))}


@pytest.fixture(scope="module")
def files(monday):
    return members(monday["FO20260615_2.zip"]) | members(monday["SETTLE20260615.zip"])


def test_a_day_brings_its_weekend_sessions_along(monday):
    weekend = [f"EXCHANGEHLD202606{day}.zip" for day in (12, 13, 14)]
    assert list(monday) == [*weekend, "SETTLE20260615.zip", "FO20260615_2.zip"]


def test_files_have_the_exchanges_names_and_columns(files):
    assert {name: files[name].split(b"\r\n")[0].decode().split(";") for name in HEADERS} == {
        name: header.split() for name, header in HEADERS.items()
    }
    assert all(content.endswith(b"\r\n") and not re.search(rb"(?<!\r)\n", content) for content in files.values())
    assert "Ежемесячная комиссия".encode("cp1251") in files["chargesA102.csv"]


def test_a_firm_sees_its_own_rows_only(files):
    def codes(name):
        return [(row["account"], row["kod"]) for row in rows_in(files[name]) if row["type"] == "MN"]

    first = [("BF", "A101000"), ("CL", "A101001"), ("CL", "A101002")]
    assert codes("monA101.csv") == first
    assert codes("monA100.csv") == [("RF", "A100000"), *first, ("BF", "A102000"), ("CL", "A102001")]
    assert codes("monsettlclA102001.csv") == [("CL", "A102001")]


def test_a_trade_shows_only_the_firms_own_side(files):
    bought, sold = (files[name].split(b"\r\n")[1] for name in ("f04_A101.csv", "f04_0700.csv"))
    deal, moment, days = b"1011;GL-9.26;11290.00000;2;", b"2026/06/13;12:00:00;", b"13.06.2026;15.06.2026;"
    assert bought == deal + b";A101002;" + moment + b"25.00;;2.98;;" + days + b"1.72;1.26;;;0;"
    assert sold == deal + b"0701001;;" + moment + b";-25.00;;0.00;" + days + b";;0.00;0.00;;0"


def test_a_rerun_gives_the_same_bytes(demo, monday, tmp_path):
    again = exported(demo, ["2026-06-15"], tmp_path)
    assert [path.read_bytes() for path in again] == [path.read_bytes() for path in monday.values()]


def test_one_firms_package(demo, tmp_path):
    arguments = ["--warehouse", demo.folder, "--day", "2026-06-11", "--out", tmp_path, "--firm", "a101"]
    assert CliRunner().invoke(app, ["reports", *map(str, arguments)]).exit_code == 0
    own = {path: members(path) for path in sorted(tmp_path.glob("[FS]*"))}
    assert [path.name for path in own] == ["FO20260611_2_A101.zip", "SETTLE20260611_A101.zip"]
    settle, whole = map(members, exported(demo, ["2026-06-11"], tmp_path))
    assert own == {path: members(path) for path in own}
    ours, our_settle = own.values()
    assert our_settle == {"monsettlA101.csv": settle["monsettlA101.csv"]}
    for name in ("f07.csv", "o07.csv"):
        everyones = rows_in(whole[name])
        assert everyones[0]["interest"].isdigit()
        blank = {"volume", "trades", "interest", "low", "high", "open", "close"} & everyones[0].keys()
        assert rows_in(ours.pop(name)) == [row | dict.fromkeys(blank, "") for row in everyones]
    assert ours == {name: content for name, content in whole.items() if name.endswith("A101.csv")}
    assert reconcile(copy_of(demo, tmp_path).folder, list(own)).breaks == 0


def test_a_weekend_is_reported_before_it_is_cleared(member, tmp_path):
    (cleared,) = exported(member, ["2026-05-02"], tmp_path)
    assert (member.folder.parent / "early" / cleared.name).read_bytes() == cleared.read_bytes()
    listed = {row["id_deal"] for content in members(cleared).values() for row in rows_in(content)}
    traded = member.tuples("select trade_id from marts.cleared_trades where traded_at::date = '2026-05-02'")
    assert listed == {trade_id for (trade_id,) in traded} != set()


def test_a_day_without_settlement_has_no_settle_package(member, tmp_path):
    day = member.value("select max(trading_day) from marts.clearing_sessions where not is_settlement_day")
    names = [path.name for path in exported(member, [day], tmp_path, "K9")]
    assert [name for name in names if "EXCHANGEHLD" not in name] == [f"FO{day:%Y%m%d}_2_K900.zip"]


def test_awkward_text_stays_text(member, tmp_path):
    package = exported(member, DAYS[:1], tmp_path, "A101")[-1]
    comments = [row["comment"] for row in rows_in(members(package)["chargesA101.csv"])]
    assert '\'=\\u04d8лия; "x" \\ud83d\\ude00' in comments


@pytest.mark.parametrize(
    ("day", "firm"), [("2026-06-22", None), ("2026-06-05", None), ("2026-06-16", "ZZ"), ("2026-06-16", "A")]
)
def test_nothing_to_report_is_an_error_that_says_what_is_cleared(demo, tmp_path, day, firm):
    with pytest.raises(FailedError, match=rf"(?s){day}.*derivatives: cleared 2026-06-08 to 2026-06-19"):
        write_reports(demo.folder, date.fromisoformat(day), tmp_path, firm)
    assert not list(tmp_path.iterdir())


def test_a_folder_that_cannot_be_made(demo, tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(FailedError, match="cannot be written"):
        exported(demo, ["2026-06-16"], tmp_path / "taken")


def test_a_package_past_the_plain_formats_limits_goes_on_in_zip64(monkeypatch, tmp_path):
    monkeypatch.setattr(packing, "PLAIN_MEMBERS", 1)
    packing.pack(tmp_path / "large.zip", (batch for batch in [[("a", b"1"), ("b", b"2")], [("b", b"3")]]))
    with ZipFile(tmp_path / "large.zip") as package:
        assert [(package.read(each), each.extract_version) for each in package.infolist()] == [(b"1", 20), (b"23", 45)]
