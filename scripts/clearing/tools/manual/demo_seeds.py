"""seeds/_demo.yml, from the demo's files."""

from clearing.base.project.files import DEMO_DIR

HEADER = """\
# Made by `make docs`. Here, unlike in dbt_project.yml, the vars of a project that installs this one are seen.
# Seeds load as text and staging types them, so that `0701001` keeps its zero and no price becomes a float.
seeds:"""
ENABLED = "var('clearing_inputs', 'demo') == 'demo' and '{0}' in var('clearing_markets', ['{0}'])"


def properties() -> str:
    lines = [HEADER]
    for folder in sorted(filter(lambda path: path.is_dir(), DEMO_DIR.iterdir())):
        enabled = f'&{folder.name} "{{{{ ({ENABLED.format(folder.name)}) | as_bool }}}}"'
        for seed in sorted(folder.glob("*.csv")):
            columns = seed.read_text(encoding="utf-8").partition("\n")[0].split(",")
            types = ", ".join(f"{column}: string" for column in columns)
            lines += [f"  - name: {seed.stem}", "    config:", f"      enabled: {enabled}"]
            lines.append(f"      column_types: {{{types}}}")
            enabled = f"*{folder.name}"
    return "\n".join(lines) + "\n"
