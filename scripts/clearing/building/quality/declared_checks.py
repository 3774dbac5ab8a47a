"""The errors that follow from an input's declaration."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import Column, Input


@dataclass(frozen=True)
class Rule:
    name: str
    column: str | None
    expectation: str
    # SQL that is true of a row that breaks the rule.
    broken_when: str
    cause: str
    remedy: str


def declared_rules(db: DuckDBPyConnection, table: Input, filled_inputs: Collection[str]) -> list[Rule]:
    """`filled_inputs` are those delivered with at least one row."""
    rules = [_unique_key(db, table)] if table.key else []
    for column in table.columns:
        rules += _value_rules(column)
        if column.references and not _is_open_list(column, filled_inputs):
            rules.append(_reference(column))
    return rules


def _unique_key(db: DuckDBPyConnection, table: Input) -> Rule:
    name, key, words = identifier(table.name), ", ".join(map(identifier, table.key)), ", ".join(table.key)
    shared = identifier(f"shared_hashes_of_{table.name}")
    repeats = f"select hash({key}) from {name} group by all having count(*) > 1"
    ((hashes,),) = db.execute(f"create table {shared} as {repeats}").fetchall()
    suspects = f"select * from {name} where hash({key}) in (from {shared})"
    repeated = f"select hash({key}) from ({suspects}) group by {key} having count(*) > 1"
    return Rule(
        name="unique_key",
        column=words,
        expectation=f"No two rows have the same {words}.",
        # Every row's key has just been read, and need not be again if no two hash alike.
        broken_when=f"hash({key}) in ({repeated})" if hashes else "false",
        cause=f"more than one row has the same {words}",
        remedy="Keep one row for each key.",
    )


def _value_rules(column: Column) -> Iterator[Rule]:
    name, value = column.name, identifier(column.name)

    def rule(check: str, should_be: str, broken_when: str, fault: str, remedy: str) -> Rule:
        return Rule(check, name, f"{name} is {should_be}.", broken_when, f"{name} is {fault}", remedy)

    if column.required:
        yield rule("required", "never empty", f"{value} is null", "empty", "Fill it in.")
    if column.allowed:
        choices = f"one of {', '.join(map(str, column.allowed))}"
        listed = f"{value} not in ({', '.join(map(literal, column.allowed))})"
        remedy = f"Write {choices}{'' if column.required else ', or leave it empty'}."
        yield rule("allowed", choices, listed, "not an allowed value", remedy)
    if column.positive:
        yield rule("positive", "above zero", f"{value} <= 0", "zero or negative", "Give a number above zero.")
    if column.not_negative:
        yield rule("not_negative", "zero or more", f"{value} < 0", "negative", "Give zero or a number above it.")
    if column.percentage:
        outside = f"{value} not between 0 and 100"
        yield rule("percentage", "from 0 to 100", outside, "outside 0 to 100", "Give a percentage, such as 15.")
    if largest := column.up_to:
        beyond, remedy = f"{value} not between -{largest} and {largest}", f"Correct it; the limit is {largest:,}."
        yield rule("up_to", f"no larger than {largest:,}", beyond, "too large to be real", remedy)


def _is_open_list(column: Column, filled_inputs: Collection[str]) -> bool:
    """A list of accounts binds only if it is delivered."""
    return all(name.endswith("accounts") and name not in filled_inputs for name in _referenced_inputs(column))


def _referenced_inputs(column: Column) -> list[str]:
    return list(dict.fromkeys(reference.partition(".")[0] for reference in column.references))


def _reference(column: Column) -> Rule:
    known = " union ".join(
        f"select {identifier(name)} from {identifier(table)} where {identifier(name)} is not null"
        for table, _, name in (reference.partition(".") for reference in column.references)
    )
    value, lists = identifier(column.name), " or ".join(_referenced_inputs(column))
    return Rule(
        name="reference",
        column=column.name,
        expectation=f"{column.name} is listed in {lists}.",
        broken_when=f"{value} is not null and {value} not in ({known})",
        cause=f"{column.name} is not listed in {lists}",
        remedy=f"Correct the code, or add it to {lists}.",
    )
