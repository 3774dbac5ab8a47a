{{ attach_to('fx_extract_lines') }}

-- An extract is issued after every trade in it and, on the open day, no later than the moment reached.
-- Waits for the refusals, which a failure here would otherwise skip.
-- depends_on: {{ ref('int_refusals') }}
select
    trades.trade_id,
    extract_lines.member,
    extract_lines.item,
    trades.traded_at,
    extract_lines.due_at
from {{ ref('fx_extract_lines') }} as extract_lines
inner join {{ ref('stg_fx_trades') }} as trades on extract_lines.trade_id = trades.trade_id
cross join {{ ref('int_fx_window') }} as run
where
    extract_lines.due_at is null
    or extract_lines.due_at <= trades.traded_at
    or (extract_lines.trading_day = cast(run.as_of as date) and extract_lines.due_at > run.as_of)
