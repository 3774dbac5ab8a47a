-- Waits for the refusals, which a failure here would otherwise skip.
-- depends_on: {{ ref('int_refusals') }}
with trades as (
    select trades.*
    from {{ ref('stg_fx_trades') }} as trades
    inner join {{ ref('int_fx_window') }} as run
        on cast(trades.traded_at as date) between coalesce(run.first_day, cast(trades.traded_at as date)) and run.last_day
    where trades.status is null
),

delivered as (
    select
        trade_id,
        buyer as account,
        'buy' as side,
        1 as extracts
    from trades
    where buyer <> 'MARKET'
    union all
    select
        trade_id,
        seller as account,
        'sell' as side,
        1 as extracts
    from trades
    where seller <> 'MARKET'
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
