"""The real project's demo, mirrored over two refreshes, as BI tools and the manual's roles see it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import psycopg
import pytest
import sqlalchemy
from databases import RELATIONS, Database

from clearing.base.project.files import DEMO_DIR, PROJECT_DIR
from clearing.base.project.marts import marts
from support.published import publish

JDBC_DRIVER = os.environ.get("CLEARING_TEST_JDBC_DRIVER", "/usr/share/java/postgresql.jar")
FIRST_NIGHT = "2026-06-17"


def manual_sql(heading):
    section = (PROJECT_DIR / "docs" / "postgres.md").read_text(encoding="utf-8").partition(f"# {heading}\n")[2]
    return re.search(r"```sql\n(.*?)```", section, re.DOTALL)[1]


@pytest.fixture(scope="module")
def mirrored(tmp_path_factory, new_database):
    """The manual's roles are set up between the two refreshes, so they have lived through one."""
    folder, database = tmp_path_factory.mktemp("demo"), new_database()
    (folder / "input").mkdir()
    for market in os.environ.get("CLEARING_TEST_MARKETS", "*").split(","):
        for seed in DEMO_DIR.glob(f"{market}/*.csv"):
            shutil.copy(seed, folder / "input")
    publisher = database.as_new_role("publisher")
    database.execute(f"alter database {database.name} owner to publisher")

    warehouse = publish(folder / "input", folder / "warehouse", FIRST_NIGHT)
    first = publisher.publish(warehouse.folder)
    database.execute(manual_sql("A read-only role") + manual_sql("Each firm sees its own rows"))
    database.execute(";".join(f"alter role {role} password '{database.server.password}'" for role in ("bi", "firm_a1")))
    publish(folder / "input", warehouse.folder)
    second = publisher.publish(warehouse.folder)
    assert [(each.outcome, each.notices) for each in (first, second)] == [("published", [])] * 2
    return warehouse, database


def role(database, name):
    return Database(database.server, database.name, name)


def test_every_mart_and_report_is_there_row_for_row(mirrored):
    warehouse, database = mirrored
    assert sorted(database.execute(RELATIONS)) == sorted(warehouse.tuples(RELATIONS))
    assert database.differences(warehouse.folder) == []
    assert len(set(database.writers("reports.fpos", "date").values())) == 2


def test_sqlalchemy_reflects_types_comments_keys_and_indexes(mirrored):
    warehouse, database = mirrored
    engine = sqlalchemy.create_engine(database.url.replace("postgresql:", "postgresql+psycopg:"))
    reflected = sqlalchemy.MetaData()
    reflected.reflect(engine, schema="marts")
    engine.dispose()
    columns = "select column_name, data_type, comment from duckdb_columns() where schema_name = 'marts'"
    for mart in (mart for mart in marts().values() if f"marts.{mart.name}" in reflected.tables):
        table = reflected.tables[f"marts.{mart.name}"]
        assert table.comment == mart.description
        assert {(each.name, str(each.type).replace(" ", ""), each.comment or "") for each in table.columns} == {
            (name, sql_type.replace("DECIMAL", "NUMERIC").replace("VARCHAR", "TEXT"), comment or "")
            for name, sql_type, comment in warehouse.tuples(f"{columns} and table_name = '{mart.name}'")
        }
        keys = [table.primary_key, *(index for index in table.indexes if index.unique)]
        assert mart.key in [tuple(key.columns.keys()) for key in keys]
        leading = {name for each in (table.primary_key, *table.indexes) for name in each.columns.keys()[:1]}
        assert {mart.day, "account"} & set(mart.types) <= leading
    assert reflected.tables["marts.positions"].primary_key.columns.keys() == ["trading_day", "account", "contract"]


def test_jdbc_reads_exact_amounts_comments_and_keys(mirrored):
    warehouse, database = mirrored
    total = "select sum(abs(vm)) from marts.positions"
    url = f"jdbc:postgresql://127.0.0.1:{database.server.port}/{database.name}"
    command = ["java", "-cp", JDBC_DRIVER, Path(__file__).with_name("ReadMirror.java"), url, "positions", total]
    lines = subprocess.check_output(command, env=os.environ | {"PGPASSWORD": database.server.password}, text=True)
    expected = {"column vm numeric(18,2) described", "key account", f"value {warehouse.tuples(total)[0][0]}"}
    assert expected <= set(lines.splitlines())


def test_the_read_only_role_reads_everything_even_later_tables_and_writes_nothing(mirrored):
    warehouse, database = mirrored
    database.execute("drop table marts.cleared_days")
    role(database, "publisher").publish(warehouse.folder)
    reader = role(database, "bi")
    assert reader.differences(warehouse.folder) == []
    for statement in ("delete from marts.positions", "create table marts.own ()", "select from clearing_mirror.tables"):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            reader.execute(statement)


def test_a_firm_sees_all_its_own_rows_and_no_others(mirrored):
    warehouse, database = mirrored
    firm = role(database, "firm_a1")
    for table, column in (("marts.positions", "account"), ("marts.balances", "account"), ("reports.mon", "kod")):
        by_firm = f"select left({column}, 2), count(*) from {table} group by 1"
        everyone = dict(warehouse.tuples(by_firm))
        assert len(everyone) > 1
        assert firm.execute(by_firm) == [("A1", everyone["A1"])]
    for statement in ("select from marts.cleared_trades", "update access.firms set firm = 'B5'"):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            firm.execute(statement)


def test_a_late_trade_of_the_last_day_leaves_the_older_open_lots_there(mirrored):
    warehouse, database = mirrored
    latest = "select traded_at, contract, buyer, seller, price, taker from marts.cleared_trades order by traded_at desc"
    late = ",".join(map(str, warehouse.tuples(latest)[0]))
    inputs = warehouse.folder.with_name("input")
    header = "trade_id,quantity,traded_at,contract,buyer,seller,price,taker"
    (inputs / "trades_late.csv").write_text(f"{header}\nlate,1,{late}\n", encoding="utf-8")
    publish(inputs, warehouse.folder)
    role(database, "publisher").publish(warehouse.folder)
    assert database.execute("select count(distinct opened_at::date) > 2 from marts.open_lots") == [(True,)]
    assert database.differences(warehouse.folder) == []
