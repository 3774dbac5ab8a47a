"""A time counts only if the results are right."""

from pathlib import Path

from benchmarks.measuring import BenchmarkError
from clearing.base.project.marts import marts
from clearing.warehouse import open_marts


def agreeing_positions(warehouse: Path, baseline: Path) -> int:
    """Counts the positions, provided that the baseline has every quantity and every kopeck of ours, and no other."""
    with open_marts(warehouse) as db:
        ((positions, differing),) = db.execute(
            """
            select count(*), count(*) filter (
                coalesce(ours.pos_end, 0) <> coalesce(theirs.pos_end, 0)
                or coalesce(ours.vm, 0) <> coalesce(theirs.vm, 0)
            )
            from marts.positions as ours
            full join read_csv(?, types = ['varchar', 'varchar', 'bigint', 'decimal(38,10)']) as theirs
                using (account, contract)
            """,
            [str(baseline)],
        ).fetchall()
    if differing:
        raise BenchmarkError(f"{differing:,} of {positions:,} positions differ between {baseline.stem} and the marts")
    return int(positions)


def agreeing_rows(warehouse: Path, other: Path) -> int:
    """Counts the rows of the marts, provided that both warehouses hold the same ones."""
    ours, theirs = _digests(warehouse), _digests(other)
    if differing := {name for name, _ in ours.items() ^ theirs.items()}:
        raise BenchmarkError(f"the engines disagree on {', '.join(sorted(differing))}")
    return sum(rows for rows, _ in ours.values())


def _digests(warehouse: Path) -> dict[str, tuple[int, int | None]]:
    with open_marts(warehouse) as db:
        published = db.sql("select table_name from information_schema.tables where table_schema = 'marts'").fetchall()
        return {
            name: db.sql(f"select count(*), sum(hash(whole_row)) from marts.{name} as whole_row").fetchall()[0]
            for (name,) in published
            if name in marts()
        }
