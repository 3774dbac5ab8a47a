"""A PostgreSQL database under test, and its comparison with a warehouse."""

from collections import Counter

import duckdb
import psycopg

from clearing.base.database.sql import identifier
from clearing.base.postgres.connection import Address, qualified
from clearing.publishing.mirror.mirroring import Target, publish_mirror
from clearing.warehouse import open_marts
from runtime.site import Site

RELATIONS = "select table_schema, table_name from information_schema.tables where table_schema in ('marts', 'reports')"


class Database:
    def __init__(self, server, name, user="postgres"):
        self.server, self.name = server, name
        self.url = server.url(name, user)

    def connect(self, **options):
        return psycopg.connect(self.url, **options)

    def execute(self, sql):
        with self.connect(autocommit=True) as connection:
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else None

    def column(self, sql):
        return [value for (value,) in self.execute(sql)]

    def as_new_role(self, name):
        self.execute(f"create role {name} login password '{self.server.password}'")
        return Database(self.server, self.name, name)

    def publish(self, warehouse, **options):
        return publish_mirror(warehouse, Target(Address.parse(self.url)), **options)

    def cash(self):
        return self.column("select amount from marts.cash order by trading_day, account")

    def writers(self, table="marts.cash", day="trading_day"):
        """The transaction that last wrote each day of the month."""
        return dict(self.execute(f"select extract(day from {day})::int, max(xmin::text) from {table} group by 1"))

    def differences(self, warehouse):
        """The relations whose rows are not exactly the warehouse's."""
        with open_marts(warehouse) as db, self.connect() as connection:

            def differs(schema, name):
                ours = db.sql(f"from {qualified(schema, name)}")
                select = f"select {', '.join(map(identifier, ours.columns))} from {qualified(schema, name)}"
                return Counter(ours.fetchall()) != Counter(connection.execute(select).fetchall())

            return [f"{schema}.{name}" for schema, name in db.sql(RELATIONS).fetchall() if differs(schema, name)]


class ToySite(Site):
    def arguments(self, command="refresh"):
        takes_input = command in ("refresh", "check")
        return [command, "--warehouse", str(self.warehouse), *(["--input", str(self.input)] * takes_input)]

    def edit_catalog(self, sql):
        """Gives the warehouse a relation of any shape, without the seconds that a build takes."""
        with duckdb.connect(self.warehouse / "clearing.duckdb") as db:
            db.execute(sql)

    def files_holding(self, secret):
        def content(path):
            is_parquet = path.suffix == ".parquet"
            return str(duckdb.read_parquet(str(path)).fetchall()).encode() if is_parquet else path.read_bytes()

        return [path for path in self.warehouse.rglob("*") if path.is_file() and secret.encode() in content(path)]
