"""The views in schema `reports`, over a whole history, against figures reached another way."""

import pytest

from support.tables import table

LEVELLED = {
    "mon": ("date, type", "amount_beg var_marg in_out_netto fut_sbor opt_sbor sbor_cc amount_end charges_mtm"),
    "monsettl": ("date, type", "amount_beg var_marg in_out_netto fut_sbor amount_end"),
    "fpos": ("date, isin", "pos_beg pos_end var_marg_p var_marg_d sbor go_brutto pos_exec"),
    "opos": ("date, isin", "pos_end prem sbor pos_exec pos_endcir"),
    "pay": ("date, type_pay", "pay"),
    "charges": ("date, type_pay, settl_date", "pay"),
}


def agree(published, one, other):
    rows = published.tuples(f"{one} order by all")
    assert len(rows) > 3
    assert rows == published.tuples(f"{other} order by all")


@pytest.mark.parametrize("report", LEVELLED)
@pytest.mark.parametrize(("level", "width"), [("BF", 4), ("RF", 2)])
def test_a_firm_is_the_sum_of_its_clients(member, report, level, width):
    key, figures = LEVELLED[report]
    sums = f"{key}, {', '.join(f'sum({figure})' for figure in figures.split())} from reports.{report}"
    agree(
        member,
        f"select rpad(kod[:{width}], 7, '0'), {sums} where account = 'CL' group by all",
        f"select kod, {sums} where account = '{level}' group by all",
    )


def test_mon_adds_up_in_every_row(member):
    assert member.tuples("""
        select
            bool_and(amount_end = amount_beg + var_marg + prem + charges + in_out_netto),
            bool_and(amount_end_mtm = amount_end + var_marg_mtm + prem_mtm + charges_mtm),
            bool_and(fut_sbor + opt_sbor = sbor_ex + sbor_cc),
            bool_and(fut_sbor_mtm + opt_sbor_mtm = sbor_ex_mtm + sbor_cc_mtm),
            list_sort(list(distinct type))
        from (from reports.mon union all from reports.monsettl)
    """) == [(True, True, True, True, ["MN", "PL"])]


def test_settlement_pays_the_fees_and_margin_of_fpos_and_opos_across_runs(member):
    agree(
        member,
        """
        select next_settlement_day, kod, sum(vm), sum(futures_fee), sum(options_fee), sum(sbor_cc)
        from (
            select date, kod, account, var_marg_p + var_marg_d as vm, sbor as futures_fee, 0 as options_fee, sbor_cc
            from reports.fpos
            union all
            select date, kod, account, var_marg_p + var_marg_d, 0, sbor, sbor_cc from reports.opos
        ) inner join marts.calendar using (date)
        where account = 'CL' and next_settlement_day between '2026-05-04' and '2026-05-15'
        group by all
        """,
        """
        select date, kod, var_marg - coalesce(corrections, 0), fut_sbor, opt_sbor, sbor_cc
        from reports.monsettl
        left join (
            select date, kod, account, sum(pay) as corrections from reports.pay where type_pay = 11 group by all
        ) using (date, kod, account)
        where account = 'CL' and type = 'MN' and date >= '2026-05-04'
        """,
    )


def test_every_charge_is_paid_under_its_own_id_across_runs(member):
    row = "kod, account, id_pay, type_pay, pay, name, comment"
    agree(
        member,
        f"select settl_date, {row} from reports.charges where settl_date <= '2026-05-15'",
        f"select date, {row} from reports.pay where purpose = 'charges_settlement' and comment <> 'opening_charges'",
    )


def test_pay_explains_all_cash_but_margin_and_premium(member):
    agree(
        member,
        "select date, kod, account, sum(pay) from reports.pay where type_pay not in (11, 12) group by all",
        """select date, kod, account, in_out_netto + charges from reports.mon
           where type = 'MN' and (date, kod, account) in (
               select (date, kod, account) from reports.pay where type_pay not in (11, 12)
           )""",
    )


@pytest.mark.parametrize(("deals", "positions"), [("f04", "fpos"), ("o04", "opos")])
def test_the_trades_listed_make_the_positions(member, deals, positions):
    agree(
        member,
        f"""
        select date_clr, kod, isin, sum(vol), sum(vm), sum(fee) from (
            select date_clr, kod_buy as kod, isin, vol, var_marg_b as vm, fee_buy as fee from reports.{deals}
            union all
            select date_clr, kod_sell, isin, -vol, var_marg_s, fee_sell from reports.{deals}
        ) where kod is not null group by all having (sum(vol), sum(vm), sum(fee)) <> (0, 0, 0)
        """,
        f"""select date, kod, isin, pos_end - pos_beg, var_marg_d, sbor from reports.{positions}
            where account = 'CL' and (pos_end - pos_beg, var_marg_d, sbor) <> (0, 0, 0)""",
    )


def test_the_worked_example_in_fpos(demo):
    assert demo.tuples("""
        select pos_end, var_marg_d, var_marg_d_settl_price, var_marg_d_swap_rate, sbor, sbor_ex, sbor_cc
        from reports.fpos where date = '2026-06-08' and kod = 'A101002' and isin = 'GLDRUBF'
    """) == table("10 136.00 201.00 -65.00 14.50 8.30 6.20")


def test_technical_trades_carry_the_exchanges_bits(demo):
    clearing, exit_, forced, linked = 0x2000000, 0x10000000000000, 0x400000000000000, 0x800000000000000
    signs = "select distinct coalesce(signs_buy, signs_sell) from reports.{} where date = ? and id_deal like 'T%'"
    assert set(demo.tuples(signs.format("f04"), "2026-06-15")) == {
        (clearing | exit_ | more,) for more in (0, forced, linked, forced | linked)
    }
    assert demo.tuples(signs.format("f04"), "2026-06-18") == [(clearing | 0x40000000 | 0x80,)]
    assert set(demo.tuples(signs.format("o04"), "2026-06-11")) == {
        (clearing | more,) for more in (0x20, 0x20 | 0x80, 0x800000 | 0x80)
    }


def test_actual_roubles_move_with_cash_and_at_the_settlement_session(demo):
    assert demo.tuples("""
        select session, moment, money_amount - 300121.50, actual_amount_of_base_currency from reports.part
        where trading_day = '2026-06-09' and level = 'CL' and client_code = 'A101002' and session = 'trading'
        order by moment
    """) == table("""
        trading 2026-06-09T14:00     0 300000.00
        trading 2026-06-09T19:00     0 300000.00
        trading 2026-06-09T20:00     0 300121.50
        trading 2026-06-09T23:50 50000 350121.50
    """)


def test_the_gateway_shows_the_state_of_the_reports(member):
    agree(
        member,
        """select trading_day, level, client_code, amount_end, free, fee_fut, fee_opt_mtm, vm_mtm
           from reports.money_clearing where session = 'mtm'""",
        "select date, account, kod, amount_end, free, fut_sbor, opt_sbor_mtm, var_marg_mtm from reports.mon "
        "where type = 'MN'",
    )
    for session in ("mtm", "trading"):
        agree(
            member,
            f"""select trading_day, settlement_code, actual_amount_of_base_currency from reports.part_sa
                where session = '{session}' and moment::time = '23:50'""",
            "select trading_day, settlement_code, amount_end from reports.money_clearing_sa where session = 'mtm'",
        )


def test_registers_are_planned_for_the_next_settlement_session(demo):
    assert demo.tuples("""
        select distinct session, date_money_clearing, settl_datetime from reports.money_clearing_sa
        where trading_day = '2026-06-11' order by 2
    """) == table("""
        settlement 2026-06-11T20:00 2026-06-11T20:00
        mtm        2026-06-11T23:50 2026-06-15T20:00
    """)


def test_what_is_due_when(demo):
    assert demo.tuples("""
        select trading_day, deliverable, file_name, due_at from marts.report_schedule
        where report_date in ('2026-06-11', '2026-06-13') order by due_at
    """) == table("""
        2026-06-11 settlement_prices -                       2026-06-11T20:00
        2026-06-11 SETTLE            SETTLE20260611.zip      2026-06-11T21:00
        2026-06-11 FO                FO20260611_2.zip        2026-06-12T00:50
        2026-06-15 EXCHANGEHLD       EXCHANGEHLD20260613.zip 2026-06-14T14:00
    """)


def test_a_subscription_starts_and_ends(member):
    settlement_days = member.tuples(
        "select trading_day from marts.clearing_sessions where is_settlement_day order by 1"
    )
    days = "select distinct date from reports.monsettlcl where kod = ? order by 1"
    assert member.tuples(days, "A101007") == settlement_days
    assert member.tuples(days, "K9AB001") == [
        (day,) for (day,) in settlement_days if "2026-04-30" <= str(day) < "2026-05-15"
    ]
    assert member.tuples(days, "A101001") == []
