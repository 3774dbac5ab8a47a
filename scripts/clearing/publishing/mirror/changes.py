"""Which days of each relation differ from what the mirror holds.

Files never change, so their names say from which day on the rows may differ. Digests of the rows from that day on say
which days really do. So a night reads a night's rows, and a rebuild that changes nothing sends nothing.
"""

from dataclasses import dataclass
from datetime import date

from clearing.base.database.sql import identifier, literal
from clearing.publishing.mirror.ledger import Entry
from clearing.publishing.mirror.published import EVERY_DAY, NO_DAY, RUN_DIGITS, Relation, mark
from clearing.publishing.mirror.rows import Rows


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
    # The first day whose files were read.
    since: str = EVERY_DAY


def on_days(relation: Relation, days: list[str]) -> str:
    """A condition that both databases read."""
    if relation.split_by is None:
        return "true"
    day, dated = identifier(relation.split_by), sorted(set(days) - {NO_DAY})
    conditions = [f"{day} is null"] if NO_DAY in days else []
    if dated:
        # The lower bound lets DuckDB skip the older rows unread.
        conditions.append(f"{day} >= {literal(dated[0])} and {day} in ({', '.join(map(literal, dated))})")
    return " or ".join(conditions)


class Comparison:
    def __init__(self, rows: Rows, entries: dict[str, Entry]) -> None:
        self._rows = rows
        self._entries = entries
        lookups = {each.label: each for relation in rows.relations.values() for each in _lookups(relation)}
        self._row_hashes = {label: self._hashes(lookup) for label, lookup in lookups.items()}
        self._files = {label: _file_names(relation) for label, relation in rows.relations.items()}
        self._changed_days = {
            label: _differing(entries[label].files, files) for label, files in self._files.items() if label in entries
        }

    def change(self, relation: Relation, resend: bool) -> Change:
        before = self._entries.get(relation.label)
        old = before or Entry()
        shape = mark([(column.name, column.postgres_type) for column in relation.columns], relation.split_by)
        after = Entry(
            columns=list(dict.fromkeys(old.columns + relation.column_names)),
            definition=mark(shape, [each.query for each in (relation, *relation.reads)]),
            files=self._files[relation.label],
            row_hashes=self._row_hashes.get(relation.label, []),
            key_repeats=old.key_repeats and not resend,
        )
        since = EVERY_DAY if resend else self._first_doubtful_day(relation, old, after)
        if since is None:
            after.digests = old.digests
            return Change(relation, before, after, [], [], key_is_filled=True)
        digests, key_is_filled = self._digests(relation, shape, since)
        if since and relation.reads and digests.get(since) != old.digests.get(since):
            # That day's files are as before, so the report draws on other days, perhaps on earlier ones.
            since = EVERY_DAY
            digests, key_is_filled = self._digests(relation, shape, since)
        after.digests = {day: each for day, each in old.digests.items() if day < since} | digests
        same = set() if resend else {day for day, each in after.digests.items() if old.digests.get(day) == each}
        stale, fresh = (sorted(entry.digests.keys() - same) for entry in (old, after))
        return Change(relation, before, after, stale, fresh, key_is_filled, since)

    def _first_doubtful_day(self, relation: Relation, old: Entry, new: Entry) -> str | None:
        """None if no row can have changed."""
        if old.definition != new.definition or (relation.files is None and not relation.reads):
            return EVERY_DAY
        dated = [each.label for each in relation.reads if each.is_stored_by_day]
        if not self._changed_days.keys() >= set(dated):
            return EVERY_DAY
        changed = [day for label in (relation.label, *dated) for day in self._changed_days[label]]
        for lookup in _lookups(relation):
            known, now = self._entries.get(lookup.label), self._row_hashes[lookup.label]
            if known is None or not set(known.row_hashes) <= set(now):
                return EVERY_DAY
            # Rows that were only added, such as new contracts, change no day that the refresh did not reopen.
            if known.row_hashes != now:
                changed.append(str(date.max))
        if not changed:
            return None
        if relation.split_by is None or relation.is_of_all_days or NO_DAY in changed or NO_DAY in old.digests:
            return EVERY_DAY
        first_changed = min(changed)
        if not relation.reads:
            return first_changed
        # A report's row may look ahead to the next day, as for the moment of its payment.
        return max((day for label in dated for day in self._files[label] if day < first_changed), default=EVERY_DAY)

    def _hashes(self, lookup: Relation) -> list[int]:
        rows = self._rows.db.execute(f"select {_row_hash(lookup)} from {self._rows.of(lookup)} order by 1").fetchall()
        return [row_hash for (row_hash,) in rows]

    def _digests(self, relation: Relation, shape: str, since: str) -> tuple[dict[str, str], bool]:
        day = identifier(relation.split_by) if relation.split_by else "null"
        text = f"lpad({day}::varchar, {RUN_DIGITS}, '0')" if relation.is_kept_by_run else f"{day}::varchar"
        has_gap = " or ".join(f"{identifier(name)} is null" for name in relation.key) or "false"
        recent = f"where {day} >= {literal(since)}" if since else ""
        days = self._rows.db.execute(f"""
            select {text}, count(*), sum({_row_hash(relation)}), bool_or({has_gap})
            from {self._rows.of(relation, since)} {recent} group by 1
        """).fetchall()
        digests = {day or NO_DAY: mark(shape, rows, total) for day, rows, total, _ in days}
        return digests, not any(row[-1] for row in days)


def _lookups(relation: Relation) -> list[Relation]:
    """The undated marts that a report reads. Every refresh rewrites their files."""
    return [each for each in relation.reads if not each.query and not each.is_stored_by_day]


def _row_hash(relation: Relation) -> str:
    # The outer hash keeps two rows that swap a value from adding up to the same sum.
    return f"hash(hash({', '.join(column.hashed for column in relation.columns)}))"


def _file_names(relation: Relation) -> dict[str, str]:
    """A name holds the number of its run, so it never comes back with other rows."""
    files = (relation.files or {}).items()
    return {day: " ".join([path.rpartition("/")[2] for path in paths]) for day, paths in files}


def _differing(old: dict[str, str], new: dict[str, str]) -> list[str]:
    return [day for day, _ in old.items() ^ new.items()]
