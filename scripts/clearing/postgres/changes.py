"""Which days of each relation differ from what the mirror holds.

Files never change, so their marks say from which day on the rows may differ. Digests of the rows from that day on say
which days really do. So a night reads a night's rows, and a rebuild that changes nothing sends nothing.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.postgres.ledger import Entry
from clearing.postgres.published import NO_DAY, Relation, lineage, mark
from clearing.sql import identifier, literal


@dataclass(frozen=True)
class Change:
    relation: Relation
    # What the ledger holds now, and what it will hold.
    before: Entry | None
    after: Entry
    # The days to delete and to send. NO_DAY stands for the rows without one.
    stale_days: list[str]
    fresh_days: list[str]
    # No row that was looked at has an empty key column.
    key_is_filled: bool


def on_days(relation: Relation, days: list[str]) -> str:
    """A condition that both databases read."""
    if relation.day is None:
        return "true"
    day, dated = identifier(relation.day), sorted(set(days) - {NO_DAY})
    conditions = [f"{day} is null"] if NO_DAY in days else []
    if dated:
        # The lower bound lets DuckDB skip the older files.
        conditions.append(f"{day} >= {literal(dated[0])} and {day} in ({', '.join(map(literal, dated))})")
    return " or ".join(conditions)


class Comparison:
    def __init__(self, db: DuckDBPyConnection, relations: dict[str, Relation], entries: dict[str, Entry]) -> None:
        self._db = db
        self._entries = entries
        self._lineages = {label: lineage(relation, relations) for label, relation in relations.items()}
        lookups = {each.label for found in self._lineages.values() for each in found[1:] if _is_lookup(each)}
        self._row_hashes = {
            label: [
                row[0] for row in db.execute(f"select {_row_hash(each)} from {each.sql_name} order by 1").fetchall()
            ]
            for label, each in relations.items()
            if label in lookups
        }
        # A lookup that only gained rows, such as new contracts, changes no day that the refresh did not reopen.
        self._rewritten = {
            label
            for label, hashes in self._row_hashes.items()
            if label not in entries or not set(entries[label].row_hashes) <= set(hashes)
        }

    def change(self, relation: Relation, resend: bool) -> Change:
        before, sources = self._entries.get(relation.label), self._lineages[relation.label]
        old = before or Entry()
        shape = mark([(column.name, column.postgres_type) for column in relation.columns], relation.day)
        after = Entry(
            columns=list(dict.fromkeys(old.columns + relation.column_names)),
            definition=mark(shape, [each.query for each in sources]),
            files=_file_marks([relation, *(each for each in sources[1:] if not _is_lookup(each))]),
            row_hashes=self._row_hashes.get(relation.label, []),
            key_repeats=old.key_repeats and not resend,
        )
        is_comparable = (
            not resend
            and old.definition == after.definition
            and (relation.files is not None or len(sources) > 1)
            and not any(each.label in self._rewritten for each in sources[1:])
        )
        # A report has no files of its own, so it is looked at whenever a lookup grew.
        is_grown = any(
            self._row_hashes[each.label] != self._entries[each.label].row_hashes
            for each in sources[1:]
            if is_comparable and _is_lookup(each)
        )
        if is_comparable and old.files == after.files and not is_grown:
            after.digests = old.digests
            return Change(relation, before, after, [], [], key_is_filled=True)

        since = _first_doubtful_day(relation, old.files, after.files) if is_comparable else None
        digests, key_is_filled = self._digests(relation, shape, since)
        after.digests = {day: each for day, each in old.digests.items() if since and NO_DAY < day < since} | digests
        same = set() if resend else {day for day, each in after.digests.items() if old.digests.get(day) == each}
        stale, fresh = (sorted(entry.digests.keys() - same) for entry in (old, after))
        return Change(relation, before, after, stale, fresh, key_is_filled)

    def _digests(self, relation: Relation, shape: str, since: str | None) -> tuple[dict[str, str], bool]:
        day = identifier(relation.day) if relation.day else "null"
        has_gap = " or ".join(f"{identifier(name)} is null" for name in relation.key) or "false"
        days = self._db.execute(f"""
            select {day}::varchar, count(*), sum({_row_hash(relation)}), bool_or({has_gap})
            from {relation.sql_name} {f"where {day} >= {literal(since)} or {day} is null" if since else ""}
            group by 1
        """).fetchall()
        digests = {day or NO_DAY: mark(shape, rows, total) for day, rows, total, _ in days}
        return digests, not any(row[-1] for row in days)


def _is_lookup(relation: Relation) -> bool:
    return not relation.query and not relation.is_stored_by_day


def _row_hash(relation: Relation) -> str:
    # The outer hash keeps two rows that swap a value from adding up to the same sum.
    return f"hash(hash({', '.join(column.hashed for column in relation.columns)}))"


def _file_marks(relations: list[Relation]) -> dict[str, str]:
    by_day: dict[str, list[str]] = defaultdict(list)
    for relation in relations:
        for day, files in (relation.files or {}).items():
            by_day[day] += files
    return {day: mark(sorted(files)) for day, files in by_day.items()}


def _first_doubtful_day(relation: Relation, old: dict[str, str], new: dict[str, str]) -> str | None:
    """None if any row may have changed."""
    changed = min((day for day in old | new if old.get(day) != new.get(day)), default=str(date.max))
    if relation.day is None or changed == NO_DAY:
        return None
    if not relation.query:
        return changed
    # A report's row may look ahead to the next day, as for the moment of its payment.
    return max((day for day in new if NO_DAY < day < changed), default=None)
