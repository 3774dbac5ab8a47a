-- Each side of a trade is in one extract: of the rules that cover it, the one with the lowest priority number, and
-- then the earliest. A line appears when its extract is issued; one due by the next morning, at the close.
with candidates as (
    select
        sides.*,
        issues.item,
        issues.priority,
        issues.timing,
        issues.due_at,
        issues.known_at,
        issues.is_whole or issues.due_at <= issues.as_of as is_issued,
        min(issues.due_at) over (partition by sides.trade_id, sides.side) as first_due_at
    from {{ ref('int_fx_sides') }} as sides
    inner join {{ ref('int_fx_issue_times') }} as issues
        on sides.trading_day = issues.trading_day and sides.member = issues.member
    where
        covers(issues.documents, 'trade_extract')
        and covers(issues.instrument_groups, sides.instrument_group)
        and covers(issues.modes, sides.mode)
        and (issues.made_before is null or sides.traded_at < issues.made_before)
        -- A trade made after its own extract was issued falls to a later one.
        and sides.traded_at < issues.due_at
),

-- A notice that comes after an extract was due does not take the trade out of it.
ranked as (
    select
        *,
        row_number() over (partition by trade_id, side order by priority, due_at, item) as place
    from candidates
    where known_at is null or known_at <= first_due_at
)

select
    trading_day,
    trade_id,
    side,
    member,
    account,
    settlement_code,
    traded_at,
    instrument,
    mode,
    price,
    quantity,
    item,
    timing,
    due_at
from ranked
where place = 1 and is_issued
