"""The derivatives market: what settles next, margin calls, prices, funding and margin by firm."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.margin import stress_charts
from clearing.dashboard.parts import Section, Tile, accounts, cell, chart, table
from clearing.warehouse.queries import rows

CHARTED_DAYS = 90
CHARTED_CONTRACTS = 500
CHARTED_FIRMS = 15

DUE = """
    select
        settlement_code as "Code", vm_mtm as "Margin", premium_mtm as "Premium", charges_mtm as "Charges",
        vm_mtm + premium_mtm + charges_mtm as "Net", amount_end as "Cash"
    from marts.settlement_code_balances
    where trading_day = ? and session = 'mtm' and (vm_mtm <> 0 or premium_mtm <> 0 or charges_mtm <> 0)
    order by abs("Net") desc, settlement_code
"""
DUE_IN_ALL = f"""
    select coalesce(sum(greatest(-"Net", 0)), 0.00) as pay, coalesce(sum(greatest("Net", 0)), 0.00) as receive
    from ({DUE})
"""
CALLS = """
    select
        settlement_code as "Code", status as "Status", called_on as "Called", amount as "Amount",
        outstanding as "Outstanding", deadline as "Deadline"
    from marts.margin_calls
    where trading_day = ? and outstanding > 0
    order by deadline, outstanding desc, settlement_code
"""
# The most held contracts come first in each menu.
CHARTED = f"""
    from marts.contract_days
    inner join (
        select contract, open_positions from marts.contract_activity where trading_day = $1
        order by open_positions desc, contract limit {CHARTED_CONTRACTS}
    ) using (contract)
    where trading_day between $1 - {CHARTED_DAYS} and $1 and settlement_price is not null
"""
BY_CONTRACT = "order by open_positions desc, contract, trading_day"
PRICES = f'select contract, trading_day, settlement_price as "Settlement price" {CHARTED} {BY_CONTRACT}'
FUNDING = f"""
    select contract, trading_day, -funding_cap as "-L2", funding_cap as "Cap L2", swap_rate as "Swap rate"
    {CHARTED} and kind = 'perpetual' {BY_CONTRACT}
"""
FIRMS = f"""
    select '', clearing_firm, initial_margin as "Initial margin", money_free as "Free money"
    from marts.clearing_firm_balances
    where trading_day = ? and session = 'mtm'
    order by initial_margin desc, clearing_firm limit {CHARTED_FIRMS}
"""
ACCOUNTS = """
    select
        account as "Account", accounts.name as "Name", balances.settlement_code as "Code", amount_end as "Cash",
        vm_mtm + premium_mtm + charges_mtm as "Registers", initial_margin as "Initial margin",
        money_free as "Free money", max_withdrawal as "May withdraw"
    from marts.balances
    left join marts.accounts using (account)
    where trading_day = ? and session = 'mtm'
    order by money_free, account
"""


def section(db: DuckDBPyConnection, day: date) -> Section:
    (session,) = rows(db, "from marts.clearing_sessions where trading_day = ?", day)
    (due,) = rows(db, DUE_IN_ALL, day)
    (owed,) = rows(db, f"""select sum("Outstanding") as total from ({CALLS})""", day)
    when = f"{session.settlement_session_at:%H:%M} on {session.next_settlement_day}"
    calls = table(db, "Margin calls", CALLS, day, when_empty="No call is outstanding.")
    return Section(
        title="Derivatives",
        tiles=[
            Tile(f"Settles at {when}", f"{cell(due.pay)} ₽", f"to pay in; {cell(due.receive)} ₽ to pay out"),
            Tile("Margin calls", f"{calls.total_rows:,}", f"{cell(owed.total)} ₽ outstanding", "bad")
            if calls.total_rows
            else Tile("Margin calls", "0", "None outstanding", "good"),
        ],
        tables=[table(db, f"Registers that settle at {when}", DUE, day, when_empty="Nothing is due."), calls],
        charts=[
            chart(db, "Settlement price", "lines", PRICES, day),
            chart(db, "Funding against its band", "band", FUNDING, day),
            chart(db, f"Margin by clearing firm, largest {CHARTED_FIRMS}", "bars", FIRMS, day),
            *stress_charts(db, day),
        ],
        accounts=accounts(db, "Derivatives, least free money first", ACCOUNTS, day),
    )
