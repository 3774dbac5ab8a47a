"""ISS answers in pages. One that is missing would silently leave contracts without prices."""

from dataclasses import dataclass

from clearing.problems import Problem
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import records
from clearing.reading.workspace import Workspace


@dataclass(frozen=True)
class Page:
    label: str
    format: str
    start: int
    rows: int
    total: int
    days: frozenset[str]
    instruments: frozenset[str]

    def goes_with(self, other: "Page") -> bool:
        """An answer is about one day or about one instrument."""
        is_same_subject = len(self.days | other.days) == 1 or len(self.instruments | other.instruments) == 1
        is_mixed = max(min(len(page.days), len(page.instruments)) for page in (self, other)) > 1
        return (self.format, self.total) == (other.format, other.total) and (is_same_subject or is_mixed)


def page_of(space: Workspace, file: ExchangeFile) -> Page | None:
    if file.cursor is None:
        return None
    rows = list(records(space, file.grid))
    return Page(
        label=file.grid.origin.label,
        format=file.format,
        start=int(file.cursor.number("index") or 0),
        rows=len(rows),
        total=int(file.cursor.number("total") or 0),
        days=frozenset(str(record.optional_day("tradedate")) for record in rows),
        instruments=frozenset(record.text("secid") for record in rows),
    )


def missing_pages(delivered: list[Page], others: list[Page]) -> list[Problem]:
    problems = {}
    for page in delivered:
        answer = [other for other in (*delivered, *others) if page.goes_with(other)]
        reached = 0
        for other in sorted(answer, key=lambda each: each.start):
            if other.start <= reached:
                reached = max(reached, other.start + other.rows)
        # A script that pages until the answer is empty saves one page past the end.
        if reached < page.total and page.start < page.total:
            subject = ", ".join(page.days if len(page.days) == 1 else sorted(page.instruments)[:3])
            problems[page.format, subject, reached] = Problem(
                f"a page of the ISS {page.format} is missing",
                "Download the page with that start as well, and put it beside the others.",
                file=page.label,
                key=subject or None,
                value=f"start={reached} of {page.total} rows",
            )
    return list(problems.values())
