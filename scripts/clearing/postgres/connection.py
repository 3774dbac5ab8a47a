"""A PostgreSQL address, which may hold a password, and connections to it. No message here repeats the address."""

import os
import re
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from clearing.failures import FailedError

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
SESSION = """
    set datestyle = 'ISO, YMD';
    set extra_float_digits = 3;
    set idle_in_transaction_session_timeout = 0
"""
MALFORMED = (
    "The address is not a PostgreSQL one, such as postgresql://user@host:5432/database. It is not shown, as it may "
    "hold a password. Keep the password in ~/.pgpass or PGPASSWORD, or write its @, / and % as %40, %2F and %25."
)


@dataclass(frozen=True)
class Address:
    parameters: dict[str, Any] = field(repr=False)
    # From `?schema=`, which libpq does not know.
    schema: str | None

    @classmethod
    def parse(cls, text: str) -> "Address":
        schema = SCHEMA_PARAMETER.search(text)
        try:
            parameters = conninfo_to_dict(SCHEME.sub("postgresql://", SCHEMA_PARAMETER.sub("", text.strip())))
        except (psycopg.Error, UnicodeError):
            raise FailedError(MALFORMED) from None
        host, port, database = (str(parameters.get(name, "")) for name in ("host", "port", "dbname"))
        # An unescaped @ or / in a password spills the rest of it into these, which messages do show.
        if "@" in host + database or not re.fullmatch(r"[\d,]*", port):
            raise FailedError(MALFORMED)
        return cls(parameters, unquote(schema[1]) if schema else None)

    def __str__(self) -> str:
        user, host, port, database = (self.parameters.get(name, "") for name in ("user", "host", "port", "dbname"))
        return f"postgresql://{user and f'{user}@'}{host}{port and f':{port}'}/{database}"

    def connect(self) -> Connection:
        """In autocommit mode, so that every transaction is an explicit block."""
        patience = {} if "PGCONNECT_TIMEOUT" in os.environ else {"connect_timeout": CONNECT_SECONDS}
        parameters = patience | self.parameters | {"client_encoding": "utf8", "fallback_application_name": "clearing"}
        # Prepared statements would not survive a connection pooler.
        connection = psycopg.connect(autocommit=True, prepare_threshold=None, **parameters)
        connection.execute(SESSION)
        return connection


def reason(error: psycopg.Error) -> str:
    """The server's or libpq's own words, on one line."""
    said = error.diag.message_primary or str(error).partition("\nMultiple connection attempts failed")[0]
    return " ".join(f"{said}. {error.diag.message_detail or ''}".split()).rstrip(".").replace("?.", "?")


def qualified(schema: str, name: str) -> str:
    return psycopg.sql.Identifier(schema, name).as_string()
