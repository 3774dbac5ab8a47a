"""Prints the measurements as a Markdown table. `make bench ARGS=--help` lists the options."""

import platform
import sys
from collections.abc import Iterator
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import psutil
import typer

from benchmarks.books import Book
from benchmarks.clients import client_book
from benchmarks.commands import MEMBERS_BOOK, commands, first_steps
from benchmarks.files import files
from benchmarks.measuring import GIB, BenchmarkError
from benchmarks.night import MANY_FIRMS, whole_night
from benchmarks.parts import Bench
from benchmarks.plain_dbt import plain_dbt
from benchmarks.postgres import MIRRORED_BOOK, mirrored_history
from benchmarks.rows import STEADYING_FACTOR, Row
from clearing.tools.synthetic import BookSize


class Part(StrEnum):
    day = "day"
    margin = "margin"
    scale = "scale"
    history = "history"
    clients = "clients"
    night = "night"
    commands = "commands"
    markets = "markets"
    files = "files"
    plain_dbt = "plain-dbt"
    small = "small"
    idle = "idle"
    spark = "spark"
    mirror_history = "mirror-history"


# It needs Java and the `spark` extra.
ON_REQUEST = (Part.spark,)


def main(
    parts: Annotated[list[Part] | None, typer.Argument(help="Parts to run; by default all but `spark`.")] = None,
    trades: Annotated[int, typer.Option(min=1, help="Trades of the reference day.")] = 3_000_000,
    accounts: Annotated[int, typer.Option(min=2, help="Its accounts.")] = 150_000,
    contracts: Annotated[int, typer.Option(min=1, help="Its contracts.")] = 500,
    factor: Annotated[int, typer.Option(min=2, help="How many times larger `scale` and `markets` make a book.")] = 10,
    memory_limit_gib: Annotated[float, typer.Option(help="`scale` is killed above this resident size.")] = 8,
    nights: Annotated[
        int, typer.Option(min=3, help="The night that `history` and `clients` compare with night 2.")
    ] = 250,
    night_trades: Annotated[int, typer.Option(min=1, help="Trades a day in `history`.")] = 100_000,
    night_accounts: Annotated[int, typer.Option(min=2, help="Accounts in `history`.")] = 5_000,
    night_contracts: Annotated[int, typer.Option(min=1, help="Contracts in `history`.")] = 50,
    repeats: Annotated[int, typer.Option(min=1, help="The median of this many runs counts.")] = 3,
    work_dir: Annotated[Path | None, typer.Option(exists=True, help="Where to keep files during the run.")] = None,
) -> None:
    """Measure the refresh on generated books. Exits 1 if a command fails or a baseline disagrees."""
    print(f"{_hardware()}\n")
    print(f"Each figure is the median of {repeats} runs, or of {STEADYING_FACTOR * repeats} for `day` and for the")
    print("nights of `history`, `clients` and `small`. `scale`, `spark`, catching up and breaks run once.\n")
    print("| Case | Seconds | Peak GiB | Seconds by stage | Against the target |\n|---|--:|--:|---|---|", flush=True)
    has_failed = False
    with TemporaryDirectory(prefix="clearing-bench-", dir=work_dir) as work:
        history_size = BookSize(night_trades, night_accounts, night_contracts, nights)
        bench = Bench(
            Path(work), BookSize(trades, accounts, contracts), history_size, factor, memory_limit_gib, repeats
        )
        for part in dict.fromkeys(parts or [part for part in Part if part not in ON_REQUEST]):
            try:
                for row in _rows(bench, part):
                    print(_line(row), flush=True)
            except BenchmarkError as error:
                has_failed = True
                print(f"| `{part}` failed | | | | |", flush=True)
                print(error, file=sys.stderr)
    raise typer.Exit(int(has_failed))


def _rows(bench: Bench, part: Part) -> Iterator[Row]:
    if part == Part.mirror_history:
        yield from mirrored_history(Book.generate(bench.work / "mirror", MIRRORED_BOOK), bench.repeats)
    elif part == Part.night:
        for size in (MANY_FIRMS, bench.day_size):
            yield from whole_night(bench.work / "night", size, bench.repeats)
    elif part == Part.commands:
        yield from first_steps(bench.work / "first", bench.repeats)
        for size in (MANY_FIRMS, MEMBERS_BOOK, bench.day_size):
            yield from commands(bench.work / "commands", size, bench.repeats, is_member=size is MEMBERS_BOOK)
    elif part == Part.plain_dbt:
        yield from plain_dbt(bench)
    elif part == Part.files:
        yield from files(bench)
    elif part == Part.clients:
        yield from client_book(bench.work, bench.history_size, bench.repeats)
    else:
        yield from getattr(bench, part)()


def _line(row: Row) -> str:
    seconds, peak = row.measurement.seconds, row.measurement.peak_bytes / GIB
    return f"| {row.case} | {seconds:.1f} | {peak:.2f} | {row.stages} | {row.verdict} |"


def _hardware() -> str:
    cpu_info = Path("/proc/cpuinfo")
    lines = cpu_info.read_text(encoding="utf-8").splitlines() if cpu_info.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("duckdb", "dbt-core", "great-expectations"))
    return (
        f"{models[0] if models else platform.machine()}, {psutil.cpu_count()} logical cores,"
        f" {psutil.virtual_memory().total / GIB:.0f} GiB, {platform.system()}; load {psutil.getloadavg()[0]:.1f} at the"
        f" start. Python {platform.python_version()}, {libraries}."
    )


if __name__ == "__main__":
    typer.run(main)
