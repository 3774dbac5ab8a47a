"""`clearing init`."""

from pathlib import Path
from typing import Annotated

import typer

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import counted, say


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to fill.")],
    markets: Annotated[
        list[str] | None,
        typer.Option("--market", metavar="NAME", help="derivatives (the default), ofz, kase or fx. May be repeated."),
    ] = None,
    project: Annotated[
        bool, typer.Option("--project", help="Write the dbt project and its profile instead, to work in dbt.")
    ] = False,
) -> None:
    """Write a CSV template with an example row for each input of a market. No file is overwritten."""
    from clearing.base.project.declaration import inputs
    from clearing.base.project.scaffold import write_project
    from clearing.base.project.templates import templates
    from clearing.reading import inputs_named_in

    if project:
        say(*write_project(folder))
        return
    known = list(dict.fromkeys(table.market for table in inputs().values()))
    if unknown := [market for market in markets or () if market not in known]:
        raise typer.BadParameter(f"{unknown[0]!r} is not one of {', '.join(known)}.", param_hint="--market")
    # Bonds are delivered on futures, so the OFZ examples need the derivatives ones.
    chosen = {*(markets or ()), *(["derivatives"] if not markets or "ofz" in markets else ())}
    wanted = [name for name, table in inputs().items() if table.market in chosen]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # An example beside the user's own trades.xlsx would be read as one more trade.
        present = inputs_named_in(folder)
        missing = [name for name in wanted if name not in present]
        for name in missing:
            with (folder / f"{name}.csv").open("xb") as file:
                file.write(templates()[name])
    except OSError as error:
        raise FailedError(f"Cannot write {error.filename}: {error.strerror}.") from None

    say(f"Wrote {counted(len(missing), 'template')} to {folder}.")
    if len(missing) < len(wanted):
        say(f"Left {counted(len(wanted) - len(missing), 'input')} alone: the folder has files for them.")
    if missing:
        if "trades" in missing:
            say("Most books need contracts, trades, published_prices, indicative_rates and opening_balances.")
        say(
            "Put your own rows in the files you need and delete the others, as an example row counts like any other.",
            f"Then run: clearing check --input {folder}",
        )
