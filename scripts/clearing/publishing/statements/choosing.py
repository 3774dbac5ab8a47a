"""Which statements to write. Each covers one account for days on which it had one owner."""

from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import no_rows
from clearing.base.failures import FailedError
from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from clearing.publishing.exports.firms import account_prefix
from clearing.publishing.statements.sections import sql
from clearing.warehouse.queries import has_table

# A warehouse may lack these, or some of their columns, until a refresh or a delivery brings them.
OPTIONAL_MARTS = ("accounts", "client_balances", "closed_lots", "commissions", "position_results")
OPTIONAL_INPUTS = ("accounts", "cash_movements", "clients")
# Two accounts may differ only in letter case, so the spelling given comes first.
LISTED = "select account from accounts where account in ($1, upper($1)) order by account <> $1"
# So many lines are held in memory at once, unless one statement has more.
LINES_AT_ONCE = 500_000


@dataclass(frozen=True)
class Choice:
    """Each field that is given narrows the choice, so an empty one is everybody's whole history."""

    account: str | None = None
    client: str | None = None
    firm: str | None = None
    first: date | None = None
    last: date | None = None


def choose(db: DuckDBPyConnection, choice: Choice) -> None:
    """Makes the temporary table `statements`, in numbered batches. Fails if it would be empty."""
    if not db.execute("from marts.cleared_days where market = 'derivatives'").fetchone():
        raise FailedError("A statement is for a derivatives account, and no day of that market is cleared.")
    for name in OPTIONAL_MARTS:
        _view_in_full(db, name, "marts", name, marts()[name].types)
    for name in OPTIONAL_INPUTS:
        _view_in_full(db, f"given_{name}", "inputs", name, inputs()[name].stored_types)
    account = None if choice.account is None else _listed(db, choice.account.strip())
    if (prefix := account_prefix(choice.firm or "")) is None:
        raise FailedError(f"{choice.firm} is neither a clearing firm, XX, nor a brokerage firm, XXYY.")
    asked = {"account": account, "client": choice.client, "prefix": prefix, "lines_at_once": LINES_AT_ONCE}
    period = {"first": choice.first or date.min, "last": choice.last or date.max}
    db.execute(f"create temp table statements as {sql('statements')}", asked | period)
    if not db.execute("from statements").fetchone():
        whose = account or " in ".join(_owners(choice)) or "The book"
        raise FailedError(
            f"{whose} has no cleared day in that period. `clearing status` shows the cleared days, "
            "and marts.dim_accounts the accounts and their clients."
        )


def _owners(choice: Choice) -> list[str]:
    named = {"Client": choice.client, "Firm": choice.firm}
    return [f"{kind} {code}" for kind, code in named.items() if code is not None]


def _listed(db: DuckDBPyConnection, account: str) -> str:
    if not (listed := db.execute(LISTED, [account]).fetchone()):
        raise FailedError(f"There is no account {account}. marts.accounts lists them.")
    return str(listed[0])


def _view_in_full(db: DuckDBPyConnection, view: str, schema: str, name: str, types: dict[str, str]) -> None:
    published = f"union all by name from {schema}.{name}" if has_table(db, schema, name) else ""
    db.execute(f"create temp view {view} as ({no_rows(types)}) {published}")
