"""Puts the contents, the scripts and the libraries into one file that asks for nothing else."""

import gzip
import json
from base64 import b64encode
from dataclasses import dataclass, field, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from hashlib import sha256
from importlib.resources import files
from pathlib import Path

import itables.options
import yaml
from jinja2 import Environment, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps
from plotly.offline import get_plotlyjs

from clearing.looking.dashboard.accounts import Sheet
from clearing.looking.dashboard.parts import Answer, Section, Words

PAGE = files("clearing.looking.dashboard") / "page"
SCRIPTS = ("words.js", "elements.js", "tables.js", "charts.js", "accounts.js", "page.js")
# Higher levels take twice the time to save a tenth.
COMPRESSION = 5


@dataclass(frozen=True)
class Contents:
    written_at: datetime
    answers: list[Answer]
    day: date | None = None
    is_open: bool = False
    # From then on, by the reader's clock, the page warns that it is old.
    outdated_at: datetime | None = None
    tabs: list[Section] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)


def rendered(contents: Contents, language: str) -> str:
    packed = {"tables": Path(itables.options.dt_bundle).read_text(encoding="utf-8")}
    if any(chart.choices for tab in contents.tabs for chart in tab.charts):
        packed["charts"] = get_plotlyjs()
    for number, sheet in enumerate(contents.sheets):
        packed |= {f"sheet {number} {piece}": text for piece, text in sheet.pieces.items()}
    script = "\n".join(map(_text, SCRIPTS))
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(_text("page.html.j2"))
    return template.render(
        language=language,
        style=_text("page.css"),
        contents=htmlsafe_json_dumps(contents, default=_plain, ensure_ascii=False, separators=(",", ":")),
        russian=htmlsafe_json_dumps(russian(), dumps=json.dumps, ensure_ascii=False),
        packed={name: _base64(gzip.compress(text.encode(), COMPRESSION, mtime=0)) for name, text in packed.items()},
        script=script,
        script_hash=_base64(sha256(script.encode()).digest()),
    )


def russian() -> dict[str, str]:
    """By the English text."""
    return dict(yaml.load(_text("russian.yml"), yaml.BaseLoader))


def _text(name: str) -> str:
    return (PAGE / name).read_text(encoding="utf-8")


def _base64(content: bytes) -> str:
    return b64encode(content).decode()


def _plain(value: object) -> object:
    """Amounts stay text, so that the browser makes no floats of them."""
    if isinstance(value, Words):
        return {"template": value.template, "values": list(map(_with_kind, value.values))}
    if isinstance(value, Sheet):
        return {"title": value.title, "columns": value.columns, "is_list": value.is_list}
    if is_dataclass(value):
        return vars(value)
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _with_kind(value: object) -> object:
    kinds = {Decimal: "amount", int: "count", datetime: "moment", date: "day", str: "text"}
    return {"kind": kinds[type(value)], "value": value} if type(value) in kinds else value
