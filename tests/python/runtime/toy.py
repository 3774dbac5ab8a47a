"""A project with the real plumbing and a market that only keeps cash, so that a refresh takes a second."""

import shutil

from clearing.base.project.files import PROJECT_DIR

BORROWED = [
    "macros",
    "models/intermediate/window",
    "models/staging/run",
    "seeds/reference/derivatives",
    "seeds/reference/vocabulary.csv",
    "tests/invariants/journal_sums_to_zero.sql",
    "tests/invariants/no_input_is_refused.sql",
    "models/staging/derivatives/stg_cash_movements.sql",
    "models/staging/derivatives/stg_published_prices.sql",
    "models/marts/books",
]

FILES = {
    "dbt_project.yml": """
name: clearing
profile: clearing
on-run-start: "{{ clearing.create_functions() }}"
models:
  clearing:
    +materialized: table
    staging: {+schema: staging, +materialized: view}
    intermediate: {+schema: intermediate}
    marts: {+schema: marts, +contract: {enforced: true}}
    reports: {+schema: reports, +materialized: view}
seeds: {+enabled: false}
""",
    "models/intermediate/int_derivatives_window.sql": """
select
    first_day, null::timestamp as as_of, book as chosen_book,
    greatest(coalesce(through, (select max(trading_day) from {{ ref('stg_published_prices') }})), published_through)
        as last_day
from {{ ref('int_run') }}
""",
    "models/intermediate/int_derivatives_trading_days.sql": """
select distinct trading_day, trading_day + time '23:50' as ends_at from {{ ref('stg_published_prices') }}
""",
    "models/intermediate/int_derivatives_days.sql": """
select distinct trading_day from {{ ref('stg_published_prices') }}, {{ ref('int_derivatives_window') }}
where trading_day between coalesce(first_day, trading_day) and last_day
""",
    "models/intermediate/int_derivatives_timeline.sql": """
select
    last_day + 1 as trading_day, 'close' as step, last_day + 1 + time '23:50' as due_at, 'later' as state,
    null as waits_for
from {{ ref('int_derivatives_window') }} where last_day is not null
""",
    "models/intermediate/int_derivatives_payments_due.sql": """
select null as settle_day, '' settlement_code, '' account, '' asset, 0 amount, 0 handover_amount, null handover_at
limit 0
""",
    "models/intermediate/int_derivatives_legs.sql": """
select
    trading_day, movement_id as entry, 'cash_movement' as event, unnest([account, 'EXTERNAL']) as account,
    'cash' as ledger, 'RUB' as asset, unnest([amount, -amount]) as amount, moved_at as booked_at,
    movement_id as reference
from {{ ref('stg_cash_movements') }} join {{ ref('int_derivatives_days') }} on moved_at::date = trading_day
where if(amount = 88, error('Out of Memory Error'), true)
""",
    "models/intermediate/int_derivatives_exceptions.sql": """
select trading_day, 'withdrawal' as kind, account, null::text as instrument, reference, amount, 'Out.' as message
from {{ ref('int_derivatives_legs') }} where amount < 0 and account <> 'EXTERNAL'
""",
    "models/intermediate/int_derivatives_refusals.sql": """
select
    'cash_movements' as input_name, 'amount' as column_name, movement_id as row_key, amount::text as bad_value,
    'the amount is 666' as cause, 'Change it.' as remedy, source_file, source_line
from {{ ref('stg_cash_movements') }} where amount = 666
""",
    "models/intermediate/int_book.sql": """
select coalesce(chosen_book, case when exists (
    from {{ ref('int_derivatives_legs') }} where account like 'M%'
) or exists (from {{ carried('cash') }} where account like 'M%') then 'member' else 'market' end) as book
from {{ ref('int_derivatives_window') }}
""",
    "models/marts/derivatives/cash.sql": """
with moves as (
    select trading_day, account, amount from {{ ref('journal') }} where account <> 'EXTERNAL'
    union all
    select trading_day, account, amount from {{ carried('cash') }}
)
select days.trading_day, moves.account, sum(moves.amount)::decimal(18,2) as amount, max(book) as book
from {{ ref('int_book') }}, {{ ref('int_derivatives_days') }} as days
join moves on moves.trading_day <= days.trading_day
group by all
""",
    "models/marts/derivatives/_cash.yml": """
models:
  - name: cash
    description: One row per day and account.
    config:
      meta: {day: trading_day, key: [trading_day, account], carry: last_day}
    columns:
      - {name: trading_day, data_type: date, description: The day.}
      - {name: account, data_type: string, description: The owner.}
      - {name: amount, data_type: "decimal(18,2)", description: Cash at the close.}
      - {name: book, data_type: string, description: The kind of book.}
""",
    "models/reports/cash_report.sql": """
select trading_day, sum(amount) as amount from {{ ref('cash') }} group by trading_day
""",
    "tests/invariants/no_amount_is_unlucky.sql": """
select movement_id, account, amount from {{ ref('stg_cash_movements') }} where amount = 13
""",
}


def write_project(folder):
    declarations = (PROJECT_DIR / "models" / "staging" / "derivatives").glob("*.yml")
    for source in [*(PROJECT_DIR / name for name in BORROWED), *declarations]:
        target = folder / source.relative_to(PROJECT_DIR)
        target.parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if source.is_dir() else shutil.copy)(source, target)
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def night(day, *amounts, account="A100001"):
    """The files of one day in March 2026. Movements are numbered by day and place, so a later one can correct them."""
    movements = [
        {"movement_id": f"{day}-{at}", "moved_at": f"2026-03-{day} 12:00:00", "account": account, "amount": amount}
        for at, amount in enumerate(amounts)
    ]
    prices = [{"trading_day": f"2026-03-{day}", "instrument": "GOLD", "settlement_price": 1}]
    return {f"cash_movements_{day}": movements, f"published_prices_{day}": prices}
