-- An order is allowed within its member's window. One from a derivatives terminal must also keep that terminal's
-- hours, and not fall in a pause.
with orders as (
    select * from {{ ref('int_fx_orders') }}
),

-- Every span that binds an order: its member's window, and a derivatives terminal's hours and pauses.
spans as (
    select
        orders.order_id,
        orders.placed_at,
        'window' as kind,
        windows.status,
        windows.item,
        windows.opens_at as starts_at,
        windows.closes_at as ends_at
    from orders
    inner join {{ ref('int_fx_windows') }} as windows
        on
            orders.trading_day = windows.trading_day
            and orders.member = windows.member
            and orders.instrument = windows.instrument
            and orders.mode = windows.mode
    union all
    select
        orders.order_id,
        orders.placed_at,
        rules.kind,
        'open' as status,
        rules.item,
        rules.starts_at,
        rules.ends_at
    from orders
    inner join {{ ref('int_fx_rules') }} as rules
        on
            orders.trading_day = rules.trading_day
            and covers(rules.instrument_groups, orders.instrument_group)
            and covers(rules.modes, orders.mode)
    where
        orders.channel = 'derivatives_terminal'
        and (
            rules.kind = 'terminal'
            or (
                rules.kind in ('pause', 'long_pause')
                and orders.placed_at >= rules.starts_at and orders.placed_at < rules.ends_at
            )
        )
),

judged as (
    select
        *,
        case
            when status <> 'open' then status
            when kind in ('pause', 'long_pause') then 'paused'
            when placed_at < starts_at then 'too_early'
            when placed_at >= ends_at then 'too_late'
            else 'allowed'
        end as verdict
    from spans
),

-- A closure outranks a missed time, and that a pause. Then the earliest end decides, or the longer pause.
ranked as (
    select
        *,
        row_number() over (
            partition by order_id
            order by
                status = 'open' asc,
                case verdict when 'allowed' then 3 when 'paused' then 2 else 1 end asc,
                case when verdict = 'paused' then ends_at end desc nulls last,
                ends_at asc nulls last,
                kind = 'window' desc,
                item asc nulls last
        ) as place
    from judged
)

select
    orders.trading_day,
    orders.order_id,
    orders.placed_at,
    orders.account,
    orders.member,
    orders.instrument,
    orders.mode,
    orders.channel,
    orders.side,
    orders.price,
    orders.quantity,
    orders.ended_at,
    ranked.verdict = 'allowed' as is_allowed,
    ranked.verdict,
    ranked.item
from orders
inner join ranked on orders.order_id = ranked.order_id and ranked.place = 1
