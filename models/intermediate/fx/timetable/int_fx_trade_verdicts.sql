-- A trade is allowed within the windows of both sides: from the opening, and before the close.
-- Both sides open together, so the side that closes first decides.
with judged as (
    select
        sides.trading_day,
        sides.trade_id,
        sides.traded_at,
        sides.instrument,
        sides.mode,
        case
            when windows.status <> 'open' then windows.status
            when sides.traded_at < windows.opens_at then 'too_early'
            when sides.traded_at >= windows.closes_at then 'too_late'
            else 'allowed'
        end as verdict,
        windows.item,
        sides.member,
        windows.opens_at,
        windows.closes_at,
        row_number() over (partition by sides.trade_id order by windows.closes_at nulls last, sides.side) as place
    from {{ ref('int_fx_sides') }} as sides
    inner join {{ ref('int_fx_windows') }} as windows
        on
            sides.trading_day = windows.trading_day
            and sides.member = windows.member
            and sides.instrument = windows.instrument
            and sides.mode = windows.mode
)

select
    trading_day,
    trade_id,
    traded_at,
    instrument,
    mode,
    verdict = 'allowed' as is_allowed,
    verdict,
    item,
    member,
    opens_at,
    closes_at
from judged
where place = 1
