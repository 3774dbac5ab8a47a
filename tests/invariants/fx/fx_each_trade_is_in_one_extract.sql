{{ attach_to('fx_extract_lines') }}

-- Each side of a trade is in exactly one extract. On the open day it may be in none yet.
-- Waits for the refusals, which a failure here would otherwise skip.
-- depends_on: {{ ref('int_refusals') }}
with issued as (
    select distinct trade_id, side from {{ ref('fx_extract_lines') }}
),

trades as (
    select trades.*, days.is_whole
    from {{ ref('stg_fx_trades') }} as trades
    inner join {{ ref('int_fx_run_days') }} as days on cast(trades.traded_at as date) = days.trading_day
    where trades.status is null
),

sides as (
    select trade_id, buyer as account, 'buy' as side, is_whole from trades
    union all
    select trade_id, seller as account, 'sell' as side, is_whole from trades
),

delivered as (
    select sides.trade_id, sides.account, sides.side, 1 as extracts
    from sides
    left join issued on sides.trade_id = issued.trade_id and sides.side = issued.side
    where sides.account <> 'MARKET' and (sides.is_whole or issued.trade_id is not null)
),

-- A line counts only if its extract is among the documents due.
extracted as (
    select
        extract_lines.trade_id,
        extract_lines.account,
        extract_lines.side,
        1 as extracts
    from {{ ref('fx_extract_lines') }} as extract_lines
    inner join {{ ref('fx_documents') }} as documents
        on
            extract_lines.trading_day = documents.trading_day
            and extract_lines.member = documents.member
            and extract_lines.item = documents.item
            and extract_lines.timing = documents.timing
            and extract_lines.due_at = documents.due_at
    where documents.document = 'trade_extract'
)

{{ gaps('delivered', 'extracted', ['trade_id', 'account', 'side'], ['extracts']) }}
