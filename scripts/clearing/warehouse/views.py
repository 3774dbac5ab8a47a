"""The SQL of the catalog's views and of their comments."""

from collections.abc import Iterator, Mapping, Sequence

from clearing.base.database.sql import identifier, literal, no_rows
from clearing.base.project.declaration import inputs
from clearing.base.project.marts import Mart, marts, reports
from clearing.warehouse.state import Partition, Segment, State

PROVENANCE = {"source_file": "The file that brought the row.", "source_line": "Its line in that file."}


def standing_views(state: State, report_selects: Mapping[str, str]) -> Iterator[str]:
    """Those of dbt's marts, the inputs and the reports. `file_lists` names their files, so nights leave them alone."""
    files = state.mart_files()
    for name in sorted(state.marts.keys() & marts().keys()):
        mart, paths = marts()[name], f"{_file_list('marts', name)}()"
        is_mixed = bool(state.older_days) or name in state.logs
        rows = _declared_columns(mart.stored_types, paths) if is_mixed else _scan(paths)
        yield mart_definition(mart, "view", mart.with_derived(rows) if files[name] else None)
    for name, table in inputs().items():
        if state.inputs.get(name):
            rows = _declared_columns(table.stored_types, f"{_file_list('inputs', name)}()")
            columns = {column.name: column.description for column in table.columns} | PROVENANCE
            text = f"{table.description} As it stands after all corrections."
            yield _definition("view", f"inputs.{identifier(name)}", rows, text, columns)
    for name, select in report_selects.items():
        if name in marts():
            yield mart_definition(marts()[name], "view", select)
            continue
        report = reports().get(name)
        text, columns = (report.description, report.column_descriptions) if report else ("", {})
        yield _definition("view", f"reports.{identifier(name)}", select, text, columns)


def file_lists(state: State) -> Iterator[str]:
    built = {name: files for name, files in state.mart_files().items() if name in state.marts}
    for schema, relations in (("marts", built), ("inputs", state.inputs)):
        for name, files in relations.items():
            if files:
                yield f"create or replace macro {_file_list(schema, name)}() as {_paths(files)}"


def mart_definition(mart: Mart, kind: str, select: str | None) -> str:
    name, rows = f"marts.{identifier(mart.name)}", select or no_rows(mart.types)
    return _definition(kind, name, rows, mart.description, mart.column_descriptions)


def rows_of(files: Sequence[Partition]) -> str | None:
    return _scan(_paths(files)) if files else None


def _file_list(schema: str, name: str) -> str:
    return f"state.{identifier(f'files_of_{schema}_{name}')}"


def _paths(files: Sequence[Partition | Segment]) -> str:
    return f"[{', '.join(literal(file.path) for file in files)}]"


def _scan(paths: str, may_differ: bool = False) -> str:
    return (
        f"select * from read_parquet([state.folder() || path for path in {paths}], "
        f"hive_partitioning = false, union_by_name = {may_differ})"
    )


def _declared_columns(types: Mapping[str, str], paths: str) -> str:
    """Files keep the columns of the release that wrote them."""
    columns = ", ".join(f"{identifier(name)}::{kind} as {identifier(name)}" for name, kind in types.items())
    return f"select {columns} from (({no_rows(types)}) union all by name {_scan(paths, may_differ=True)})"


def _definition(kind: str, name: str, select: str, text: str, columns: Mapping[str, str]) -> str:
    comments = [f"comment on column {name}.{identifier(column)} is {literal(each)}" for column, each in columns.items()]
    return ";".join(
        [f"create or replace {kind} {name} as {select}\n", f"comment on {kind} {name} is {literal(text)}", *comments]
    )
