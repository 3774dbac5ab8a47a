with ranked as (
    select
        sides.*,
        issues.item,
        issues.timing,
        issues.due_at,
        row_number() over (
            partition by sides.trade_id, sides.side order by issues.priority, issues.due_at, issues.item
        ) as place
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
where place = 1
