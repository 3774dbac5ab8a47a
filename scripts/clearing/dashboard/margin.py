"""What the standing price shocks would cost each settlement code beyond its money."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.parts import Chart, chart
from clearing.warehouse.queries import has_table

CHARTED_CODES = 15
# The menu opens on the shock that leaves the most uncovered.
LOSSES = f"""
    select shock, settlement_code, greatest(-result, 0) as "Loss", uncovered_loss as "Beyond its collateral"
    from marts.stress_losses
    where trading_day = ?
    qualify
        row_number() over (partition by shock order by uncovered_loss desc, result, settlement_code) <= {CHARTED_CODES}
    order by
        sum(uncovered_loss) over (partition by shock) desc, min(result) over (partition by shock), shock,
        uncovered_loss desc, result, settlement_code
"""


def stress_charts(db: DuckDBPyConnection, day: date) -> list[Chart]:
    if not has_table(db, "marts", "stress_losses"):
        return []
    return [chart(db, "Loss by settlement code under a price shock", "bars", LOSSES, day)]
