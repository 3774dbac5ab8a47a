"""A trade's row stands for the sides that it names. The conditions here compare a row `l` with a row `r`."""

from clearing.base.database.sql import identifier
from clearing.base.project.declaration import UNKNOWN, Input
from clearing.reading.layout.headers import SIDES
from clearing.reading.layout.repeats import HALF_COLUMNS

BUYER, SELLER = SIDES
OTHER = {BUYER: SELLER, SELLER: BUYER}


def is_half(row: str) -> str:
    return f"({row}.{BUYER} is null) <> ({row}.{SELLER} is null)"


def leaves_a_side() -> str:
    """`r` is one half, and `l` has the other. An account that has only changed sides is the same half, corrected."""
    kept = (
        f"(r.{side} is null and l.{side} is not null and (l.{side} <> r.{other} or l.{side} = l.{other}))"
        for side, other in OTHER.items()
    )
    return f"coalesce({is_half('r')} and ({' or '.join(kept)}), false)"


def shared_columns(table: Input) -> list[str]:
    return [column.name for column in table.columns if column.name not in HALF_COLUMNS]


def latest_sides(table: Input, deliveries: str) -> str:
    """One row per key, from one per key and `_run`: each side from the latest delivery that names it."""
    key = ", ".join(map(identifier, table.key))
    shared = [name for name in (*shared_columns(table), "source_file", "source_line") if name not in table.key]
    halves = [column.name for column in table.columns if column.name in HALF_COLUMNS]
    values = [*map(identifier, shared)]
    for side, other in OTHER.items():
        has_moved = f"_{side}.{side} = _{other}.{other} and _{side}._run < _{other}._run and not _is_with_itself"
        values += [f"if({has_moved}, null, _{side}.{name}) as {name}" for name in halves if name.startswith(side)]
    for name in (name for name in halves if not name.startswith(SIDES)):
        # Either side may name the taker, and the later word stands.
        said = [f"if(_{BUYER}._run > _{SELLER}._run, _{BUYER}.{name}, null)", f"_{SELLER}.{name}", f"_{BUYER}.{name}"]
        stated = [f"nullif({each}, '{UNKNOWN}')" for each in said]
        values.append(f"coalesce({', '.join(stated + said)}) as {name}")
    half = f"struct_pack({', '.join(halves)}, _run)"
    return f"""
        select {key}, {", ".join(values)}
        from (
            select
                {key}, {", ".join(f"arg_max_null({name}, _run) as {name}" for name in map(identifier, shared))},
                {", ".join(f"arg_max({half}, _run) filter ({side} is not null) as _{side}" for side in SIDES)},
                coalesce(bool_or({BUYER} = {SELLER}), false) as _is_with_itself
            from ({deliveries}) group by {key}
        )
    """
