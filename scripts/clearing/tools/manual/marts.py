"""docs/marts.md, from the marts' YAML."""

from collections.abc import Iterator

from clearing.base.project.marts import Mart, marts, own_marts
from clearing.tools.manual.markdown import table

INTRODUCTION = """\
# Marts

<!-- Made by `make docs` from the YAML in models/marts. Edit that, not this page. -->

A mart is a table of results in the schema `marts`. The columns in **bold** say what one row is about. Amounts are
signed from the account's side, so what it pays is negative. A market with no input has no marts.
For a BI tool, start with the few in [analytics.md](analytics.md).
[reports.md](reports.md) describes the schema `reports`.
"""
GROUPS = {
    "books": "All markets",
    "analytics": "Made for BI",
    "derivatives": "Derivatives",
    "ofz": "OFZ delivery",
    "kase": "KASE",
    "fx": "FX and metals",
}


def page() -> str:
    groups: dict[str, list[Mart]] = {title: [] for title in GROUPS.values()}
    for _, mart in sorted(marts().items()):
        groups[GROUPS[mart.market]].append(mart)
    groups["Records of the runs"] = list(own_marts().values())
    links = ((title, ", ".join(f"[{each.name}](#{each.name})" for each in group)) for title, group in groups.items())
    lines = [INTRODUCTION, *table(("Group", "Marts"), links)]
    for title, group in groups.items():
        lines += ["", f"## {title}", *(line for mart in group for line in _section(mart))]
    return "\n".join(lines) + "\n"


def _section(mart: Mart) -> Iterator[str]:
    yield from ("", f"### {mart.name}", "", mart.description, "")
    yield from table(
        ("Column", "Type", "Meaning"),
        (
            (f"**{name}**" if name in mart.key else name, mart.types[name], meaning)
            for name, meaning in mart.column_descriptions.items()
        ),
    )
