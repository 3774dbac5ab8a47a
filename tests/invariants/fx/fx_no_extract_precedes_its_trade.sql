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
where extract_lines.due_at is null or extract_lines.due_at <= trades.traded_at
