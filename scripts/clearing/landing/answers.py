"""What the user has said that changed files mean: by a flag for this run, or by a standing line in clearing.yml."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal

from clearing.base.problems import Problem, RefusedError
from clearing.base.settings import Settings
from clearing.warehouse.state import Meaning


@dataclass(frozen=True)
class Answers:
    # By file name.
    flags: Mapping[str, Meaning] = field(default_factory=dict)
    # By file name or pattern.
    standing: Mapping[str, Meaning] = field(default_factory=dict)
    # The files that a flag names one by one. They are read even if they have not changed.
    named: frozenset[str] = frozenset()

    def of(self, name: str) -> Meaning | None:
        matching = (meaning for pattern, meaning in self.standing.items() if fnmatchcase(name, pattern))
        return self.flags.get(name) or self.standing.get(name) or next(matching, None)


def read_answers(
    settings: Settings, input_dir: Path, names: Iterable[str], add: Sequence[str], replace: Sequence[str]
) -> Answers:
    """`names` are the delivered files, by their paths within the input folder."""
    names, problems = list(names), []
    flags: dict[str, Meaning] = {}
    one_by_one = set()
    for meaning, typed in ((Meaning.ADD, add), (Meaning.REPLACE, replace)):
        for text in typed:
            one_by_one.update(exact := _named(text, input_dir, names))
            if not (named := exact or [name for name in names if fnmatchcase(name, text)]):
                remedy = "Give its path within the input folder."
                problems.append(Problem(f"--{meaning} names no file of the input folder", remedy, file=text))
            for name in named:
                if flags.setdefault(name, meaning) != meaning:
                    problems.append(Problem("both --add and --replace name the file", "Choose one.", file=name))
    if problems:
        raise RefusedError(problems)
    standing = settings.section("changed_files", dict[str, Literal["add", "replace"]]) or {}
    return Answers(flags, {pattern: Meaning(meaning) for pattern, meaning in standing.items()}, frozenset(one_by_one))


def _named(text: str, input_dir: Path, names: list[str]) -> list[str]:
    """A path within the input folder, or from the current folder."""
    path = Path(text).parent.resolve() / Path(text).name
    spellings = [Path(text).as_posix(), path.is_relative_to(input_dir) and path.relative_to(input_dir).as_posix()]
    return [name for name in spellings if isinstance(name, str) and name in names][:1]
