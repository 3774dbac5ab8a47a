"""An explanation is a tree of lines, in which the parts of an amount add up to it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

AMOUNT_WIDTH = 18


@dataclass(frozen=True)
class Line:
    """A line without an amount is a note, such as a price and where it came from."""

    text: str
    amount: Decimal | None = None
    parts: list["Line"] = field(default_factory=list)

    @property
    def gap(self) -> Decimal:
        """What the parts leave unexplained."""
        amounts = [part.amount for part in self.parts if part.amount is not None]
        return self.amount - sum(amounts) if amounts and self.amount is not None else Decimal(0)


def walk(lines: Iterable[Line], depth: int = 0) -> Iterator[tuple[int, Line]]:
    for line in lines:
        yield depth, line
        yield from walk(line.parts, depth + 1)


def rendered(lines: Iterable[Line], max_depth: int | None = None) -> Iterator[str]:
    for depth, line in walk(lines):
        if max_depth is None or depth <= max_depth:
            # Adding zero drops the sign of -0.00.
            amount = "" if line.amount is None else f"{line.amount + 0:,.2f}"
            gap = f"  [its parts leave {line.gap:,.2f} unexplained]" if line.gap else ""
            yield f"{amount:>{AMOUNT_WIDTH}}  {'  ' * depth}{line.text}{gap}"


def number(value: Decimal | int | None) -> str:
    """Without trailing zeros or an exponent."""
    return "none" if value is None else f"{Decimal(value).normalize() + 0:f}"


def operand(value: Decimal | int) -> str:
    """A number as it stands after a sign in a formula."""
    return f"({number(value)})" if value < 0 else number(value)
