-- A trade with the central counterparty joins a pool of its settlement day, by when it was made:
--                     first pool                      second pool
--   Yn                before the first session        from then until the second session
--   T0                before `first_t0_end`           from then until the second session
--   self-settlement   first session, to its cut-off   second session, to its cut-off
-- A start is inclusive and an end exclusive. A Y trade reaches Current when its session ends, any other trade at once.
with pooled as (
    select
        trades.*,
        due.first_end,
        due.second_end,
        case
            when trades.is_gross then 'gross'
            when trades.mode = 'self_settlement'
                then case
                    when trades.made_at >= due.first_start and trades.made_at < due.first_cut_off then 'first'
                    when trades.made_at >= due.second_start and trades.made_at < due.second_cut_off then 'second'
                    else 'none'
                end
            when trades.settle_code = 'T0' and trades.made_at < due.first_t0_end then 'first'
            when trades.settle_code <> 'T0' and trades.made_at < due.first_start then 'first'
            when trades.made_at < due.second_start then 'second'
            else 'none'
        end as pool
    from {{ ref('int_kase_settlement_days') }} as trades
    left join {{ ref('int_kase_timetable') }} as due on trades.due_day = due.trading_day
)

select
    *,
    case
        when is_gross then 'gross_trade'
        when mode = 'self_settlement' and closing_day is not null then 'self_settlement_repo'
        when mode = 'self_settlement' then 'self_settlement_trade'
        when settle_code = 'T0' then 't0_trade'
        else 'y_trade'
    end as event,
    case
        when settle_code not like 'Y%' then made_at
        when pool = 'first' then first_end
        when pool = 'second' then second_end
    end as booked_at
from pooled
