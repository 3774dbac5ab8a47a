"""Every generated file, by its path in the project."""

from clearing.tools.manual import demo_seeds, inputs, marts, rules


def pages() -> dict[str, str]:
    return {
        "docs/inputs.md": inputs.page(),
        "docs/marts.md": marts.page(),
        "docs/rules.md": rules.page(),
        "models/overview.md": rules.overview(),
        "seeds/_demo.yml": demo_seeds.properties(),
    }
