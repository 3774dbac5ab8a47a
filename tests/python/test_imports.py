"""The package can be read from the bottom up."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import clearing

ROOT = Path(clearing.__file__).parent
MODULES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.rglob("*.py")
}


def imported_by(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module in MODULES:
            for name in (f"{node.module}.{alias.name}" for alias in node.names):
                yield name if name in MODULES else node.module


def test_no_module_takes_a_name_from_a_package_that_it_is_in():
    assert [(module, each) for module in MODULES for each in imported_by(module) if module.startswith(f"{each}.")] == []


def test_no_imports_go_in_a_circle():
    order = TopologicalSorter({module: set(imported_by(module)) for module in MODULES}).static_order()
    assert set(order) == set(MODULES)
