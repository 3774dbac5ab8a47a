"""What the standing price shocks would cost each settlement code beyond its money."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Chart, Table, chart, table

CHARTED_CODES = 15
# The menu opens on the shock that leaves the most uncovered.
LOSSES = f"""
    select shock, settlement_code, greatest(-result, 0) as "Loss", uncovered_loss as "Beyond its collateral"
    from stress_losses
    where trading_day = ?
    qualify
        row_number() over (partition by shock order by uncovered_loss desc, result, settlement_code) <= {CHARTED_CODES}
    order by
        sum(uncovered_loss) over (partition by shock) desc, min(result) over (partition by shock), shock,
        uncovered_loss desc, result, settlement_code
"""
UNCOVERED = """
    select
        settlement_code as "Code", shock as "Shock", -result as "Loss", uncovered_loss as "Beyond its collateral"
    from stress_losses
    where trading_day = ? and uncovered_loss > 0
    order by uncovered_loss desc, settlement_code, shock
"""


def stress_chart(db: DuckDBPyConnection, day: date) -> Chart:
    return chart(db, "Loss by settlement code under a price shock", "bars", LOSSES, day)


def uncovered_losses(db: DuckDBPyConnection, day: date) -> Table:
    return table(db, "Price shocks that collateral would not cover", UNCOVERED, day)
