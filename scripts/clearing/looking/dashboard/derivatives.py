"""The derivatives market at a close: money by settlement code, prices, funding and stress losses."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.margin import stress_chart, uncovered_losses
from clearing.looking.dashboard.parts import Section, chart, table

CHARTED_DAYS = 90
CHARTED_CONTRACTS = 500
CHARTED_FIRMS = 15

CODES = """
    select
        settlement_code as "Code", amount_end as "Cash", vm_mtm as "Variation margin", premium_mtm as "Premium",
        charges_mtm as "Charges", initial_margin as "Initial margin", money_free as "Free money"
    from marts.settlement_code_balances
    where trading_day = ? and session = 'mtm'
    order by money_free, settlement_code
"""
CONTRACTS = """
    select
        contract as "Contract", settlement_price as "Settlement price", settlement_price - previous_price as "Change",
        price_source as "Price source", volume as "Volume", open_positions as "Open positions", expiry_date as "Expiry"
    from marts.contract_days
    inner join marts.contract_activity using (trading_day, contract)
    where trading_day = ? and (volume > 0 or open_positions > 0)
    order by open_positions desc, contract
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
    select contract, trading_day, -funding_cap as "Cap -L2", funding_cap as "Cap L2", swap_rate as "Swap rate"
    {CHARTED} and kind = 'perpetual' {BY_CONTRACT}
"""
FIRMS = f"""
    select '', clearing_firm, initial_margin as "Initial margin", money_free as "Free money"
    from marts.clearing_firm_balances
    where trading_day = ? and session = 'mtm'
    order by initial_margin desc, clearing_firm limit {CHARTED_FIRMS}
"""


def section(db: DuckDBPyConnection, day: date) -> Section:
    return Section(
        title="Derivatives",
        tables=[
            table(db, "Settlement codes", CODES, day),
            table(db, "Contracts held or traded", CONTRACTS, day),
            uncovered_losses(db, day),
        ],
        charts=[
            chart(db, "Settlement price", "lines", PRICES, day),
            chart(db, "Funding against its band", "band", FUNDING, day),
            chart(db, "Clearing firms with the most margin", "bars", FIRMS, day),
            stress_chart(db, day),
        ],
    )
