"""A PostgreSQL address, which may hold a password, and connections to it. No message here repeats any part of it."""

import os
import re
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from clearing.base.failures import FailedError

try:
    import psycopg
    from psycopg.conninfo import conninfo_to_dict
except ImportError as error:
    raise FailedError(
        'PostgreSQL needs the extra `postgres`. In a clone of the project, run: pip install ".[postgres]"'
    ) from error

Connection = psycopg.Connection[tuple[Any, ...]]

CONNECT_SECONDS = "10"
# As SQLAlchemy and JDBC spell it, too.
SCHEME = re.compile(r"^(?:jdbc:)?postgres(?:ql)?(?:\+\w+)?://", re.IGNORECASE)
SCHEMA_PARAMETER = re.compile(r"(?<=[?&])schema=([^&]*)&?")
# Whatever the role's own defaults are, values must travel whole and in ISO form.
# A policy of row-level security would hide rows without a word; with `row_security` off, it is an error.
SESSION = """
    set datestyle = 'ISO, YMD';
    set extra_float_digits = 3;
    set row_security = off;
    set idle_in_transaction_session_timeout = 0
"""
MALFORMED = (
    "The address is not a PostgreSQL one, such as postgresql://user@host:5432/database?sslmode=require. It is not "
    "shown, as it may hold a password. Keep the password in ~/.pgpass or PGPASSWORD, or write its @, / and % as %40, "
    "%2F and %25. If a folder was meant, it does not exist."
)
SECRETS = ("password", "sslpassword", "oauth_client_secret", "scram_client_key", "scram_server_key")
SPILLED_PASSWORD = re.compile(r"(pass\w*|pwd)\s*[=:]", re.IGNORECASE)
QUOTED = re.compile(r"""(["']).*\1|«.*»|».*«""")


class UnreachableError(FailedError):
    """No connection could be made."""


@dataclass(frozen=True)
class Address:
    parameters: dict[str, Any] = field(repr=False)
    # From `?schema=`, which libpq does not know.
    schema: str | None = field(default=None, repr=False)

    @classmethod
    def parse(cls, text: str) -> "Address":
        schema = SCHEMA_PARAMETER.search(text)
        try:
            parameters = conninfo_to_dict(SCHEME.sub("postgresql://", SCHEMA_PARAMETER.sub("", text.strip())))
        except (psycopg.Error, UnicodeError):
            raise FailedError(MALFORMED) from None
        address = cls(parameters, unquote(schema[1]) if schema else None)
        host, port, database = (address.public.get(name, "") for name in ("host", "port", "dbname"))
        # An unescaped @ or / in a password, or a wrong sign before `password=`, spills it into another part.
        is_spilled = any(SPILLED_PASSWORD.search(value) for value in (*address.public.values(), address.schema or ""))
        if is_spilled or re.search("[@=]", f"{host}{database}{address.schema}") or not re.fullmatch(r"[\d,]*", port):
            raise FailedError(MALFORMED)
        return address

    @property
    def public(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.parameters.items() if name not in SECRETS}

    def __str__(self) -> str:
        """Show it only once a server has accepted it: until then, any part may be a misplaced password."""
        user, host, port, database = (self.parameters.get(name, "") for name in ("user", "host", "port", "dbname"))
        return f"postgresql://{user and f'{user}@'}{host}{port and f':{port}'}/{database}"

    def connect(self) -> Connection:
        """In autocommit mode, so that every transaction is an explicit block."""
        patience = {} if "PGCONNECT_TIMEOUT" in os.environ else {"connect_timeout": CONNECT_SECONDS}
        parameters = patience | self.parameters | {"client_encoding": "utf8", "fallback_application_name": "clearing"}
        try:
            # Prepared statements would not survive a connection pooler.
            connection = psycopg.connect(autocommit=True, prepare_threshold=None, **parameters)
            connection.execute(SESSION)
        except psycopg.Error as error:
            raise UnreachableError(f"PostgreSQL: {self._without_its_parts(reason(error))}.") from None
        except UnicodeError:
            raise UnreachableError(MALFORMED) from None
        return connection

    def _without_its_parts(self, said: str) -> str:
        """Each part gives way to its name, and so does other quoted text, which may be a part that was cut short."""
        names = {part: name for name, value in self.public.items() for part in (value, *value.split(",")) if part}
        if parts := "|".join(map(re.escape, sorted(names, key=len, reverse=True))):
            said = re.sub(rf"(?<!\w)({parts})(?!\w)", lambda found: f"<{names[found[0]]}>", said)
        return QUOTED.sub("...", re.sub(r"""(["'])(<\w+>)\1""", r"\2", said))


def reason(error: psycopg.Error) -> str:
    """The server's or libpq's own words, on one line."""
    said = error.diag.message_primary or str(error).partition("\nMultiple connection attempts failed")[0]
    return " ".join(f"{said}. {error.diag.message_detail or ''}".split()).rstrip(".").replace("?.", "?")


def qualified(schema: str, name: str) -> str:
    return psycopg.sql.Identifier(schema, name).as_string()
