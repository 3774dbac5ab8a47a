"""The rows of the benchmark's table, and how each stands to its target."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from benchmarks.measuring import GIB, Measurement
from clearing.tools.synthetic import BookSize

# A ratio that lies nearer to its target than the noise of a few runs is measured this much more often.
STEADYING_FACTOR = 3
MOST_BYTES = 4 * GIB


@dataclass(frozen=True)
class Row:
    case: str
    measurement: Measurement
    stages: str = ""
    verdict: str = ""

    def against(self, other: "Row", name: str, target: float) -> "Row":
        ratio = self.measurement.seconds / other.measurement.seconds
        return self.judged(f"{ratio:.2f} × {name}, at most {target:g}", ratio <= target)

    def within_memory(self) -> "Row":
        return self.judged(f"under {MOST_BYTES // GIB} GiB", self.measurement.peak_bytes < MOST_BYTES)

    def judged(self, target: str, is_met: bool) -> "Row":
        return self.noting(f"{target}: {'met' if is_met else 'missed'}")

    def noting(self, note: str) -> "Row":
        return replace(self, verdict="; ".join(filter(None, [self.verdict, note])))


def in_turns(repeats: int, *cases: Iterator[Row]) -> list[Row]:
    """The median run of each case. A shared machine's speed drifts, so cases that are compared take turns."""
    rounds = [[next(runs) for runs in cases] for _ in range(repeats)]
    return [sorted(runs, key=lambda row: row.measurement.seconds)[repeats // 2] for runs in zip(*rounds, strict=True)]


def in_words(size: BookSize) -> str:
    return f"{size.trades_a_day:,} trades, {size.accounts:,} accounts, {size.contracts:,} contracts"
