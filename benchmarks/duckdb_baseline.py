"""Baseline: one day's positions and variation margin in one DuckDB query. Arguments as for python_baseline."""

import sys
from pathlib import Path

import duckdb

QUERY = """
copy (
    with rates as (
        select currency, rate from read_csv($rates, types = {rate: 'decimal(18,8)', fixing: 'varchar'})
        where fixing = '19:00'
    ),

    terms as (
        select
            contract,
            kind,
            settlement_price,
            round(coalesce(swap_rate, 0) * lot, 2) as funding,
            cast(round(tick_value * coalesce(rate, 1), 5) / tick_size as decimal(18, 5)) as point
        from read_csv($contracts, types = {lot: 'bigint', tick_size: 'decimal(18,5)', tick_value: 'decimal(18,5)'})
            as contracts
        inner join read_csv($closes, types = {settlement_price: 'decimal(18,5)', swap_rate: 'decimal(18,5)'})
            as closes using (contract)
        left join rates on tick_currency = currency
    ),

    margined as (
        select
            *,
            case kind
                when 'perpetual' then round((settlement_price - price) * point - funding, 2)
                else round(settlement_price * point, 2) - round(price * point, 2)
            end as margin
        from read_csv($trades, types = {price: 'decimal(18,5)', quantity: 'integer'})
        inner join terms using (contract)
    )

    select
        if(side = 1, buyer, seller) as account,
        contract,
        sum(side * quantity) as pos_end,
        sum(side * quantity * margin) as vm
    from margined, (values (1), (-1)) as sides (side)
    group by all
) to $out (header)
"""


def clear(book: Path, day: str, closes: Path, out: Path) -> None:
    files = {
        "contracts": book / "contracts.csv",
        "rates": book / f"indicative_rates_{day}.csv",
        "trades": book / f"trades_{day}.csv",
        "closes": closes,
        "out": out,
    }
    duckdb.execute(QUERY, {name: str(path) for name, path in files.items()})


if __name__ == "__main__":
    clear(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
