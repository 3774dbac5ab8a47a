"""The reader, the gate and the models may each trip over one fault. It is reported once."""

from clearing.base.problems import Problem
from clearing.base.project.declaration import inputs


def not_following_from(earlier: list[Problem], later: list[Problem]) -> list[Problem]:
    """Leaves out what an earlier problem explains: its row or value again, or the lack of a row that was not read."""
    rows = {(each.table, each.file, each.line) for each in earlier if each.line is not None}
    # A code that is not listed is also missed in its list.
    values = {
        (table, column, each.value)
        for each in earlier
        if each.value is not None
        for table, column in [(each.table, each.column), *_lists_of(each)]
    }
    incomplete = {each.table for each in earlier if each.table}

    def follows(problem: Problem) -> bool:
        if (problem.table, problem.column, problem.value) in values:
            return True
        if problem.line is None:
            return problem.table in incomplete
        is_list_incomplete = any(table in incomplete for table, _ in _lists_of(problem))
        return (problem.table, problem.file, problem.line) in rows or is_list_incomplete

    return [problem for problem in later if not follows(problem)]


def _lists_of(problem: Problem) -> list[tuple[str, str]]:
    """The inputs and columns in which the problem's value should be listed."""
    columns = inputs()[problem.table].columns if problem.table in inputs() else ()
    references = (
        target.partition(".") for each in columns if each.name == problem.column for target in each.references
    )
    return [(table, column) for table, _, column in references]
