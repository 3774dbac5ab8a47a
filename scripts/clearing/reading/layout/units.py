"""A trade's stated value shows whether its quantity and price are in our units, and not in lots or percent."""

from dataclasses import replace

from clearing.base.database.sql import typed_rows
from clearing.base.problems import Problem
from clearing.base.project.declaration import inputs
from clearing.reading.exchange.holdings import Holdings, shipped
from clearing.reading.layout.headers import STATED_VALUE
from clearing.reading.layout.mapping import lines_to_paste, quoted
from clearing.reading.workspace import key_text, read_parquet

# By market: the column of the code, and the further values that a row may rightly state.
WORTHS = {
    "derivatives": ("contract", "price * worth / per, strike * worth / per"),
    "fx": ("instrument", "price / per"),
    "kase": ("security", "price"),
}
TERMS = {"code": "varchar", "worth": "double", "per": "double", "strike": "double"}


def check_values(holdings: Holdings) -> None:
    """Takes the stated values out of the pieces."""
    space = holdings.space
    for at, piece in ((at, piece) for at, piece in enumerate(holdings.pieces) if piece.value_header):
        table, rows, value = inputs()[piece.table], read_parquet(piece.parquet), f"abs({STATED_VALUE})"
        code, worths = WORTHS[table.market]
        terms = f"select distinct {code} as code from {rows}" if table.market == "kase" else _terms(holdings, code)
        worths += ", amount / quantity" * (piece.table == "kase_trades") + ", price, 1" * (table.market != "fx")
        # A value may be rounded to the rouble, or to the kopeck for each contract.
        slack = "1 + quantity / 200" if table.market == "derivatives" else "1"
        gap = f"list_min([abs(abs(each * quantity) - {value}) for each in [{worths}]])"
        remedy = "If the quantity is in lots, complete these lines. If the column is no value, `ignore` it there:"
        remedy += lines_to_paste(piece.file, ["compute:", '  quantity: number("ITS HEADER") * UNITS_IN_A_LOT'])
        cause = f"the value in {quoted(piece.value_header)} is not the price times the quantity"
        space.refuse_rows(
            Problem(cause, remedy, table.name, column="quantity"),
            f"""select source_file, source_line, {key_text(table)},
                concat({STATED_VALUE}::double, ' for ', quantity::double, ' at ', price::double)
            from (from {rows} semi join ({terms}) on code = {code} where {value} > 0 and price is not null)
            anti join ({terms}) on code = {code} and ({gap} < {slack} or {value} = quantity)""",
        )
        bare = space.write_parquet(f"select * exclude ({STATED_VALUE}) from {rows}")
        holdings.pieces[at] = replace(piece, parquet=bare, value_header="")


def _terms(holdings: Holdings, code: str) -> str:
    """Of the codes whose value follows from a price: not swaps, baskets, or ticks in another currency."""
    terms = []
    if code == "contract":
        for row in (row for row in holdings.rows("contracts") if row["tick_currency"] == "RUB"):
            terms += [(row[name], row["tick_value"], row["tick_size"], row["strike"]) for name in (code, "alias")]
    else:
        for row in (*shipped("fx_instruments"), *holdings.rows("fx_instruments")):
            names = [row[code], *(row["aliases"] or "").split()] if row["kind"] == "outright" else []
            terms += [(name, 1, row["quoted_per"] or 1, None) for name in names]
    return typed_rows(TERMS, (dict(zip(TERMS, each, strict=True)) for each in terms))
