-- The four positions of an account in an asset, after each event and each new price:
--   Incoming    the morning balance; for securities, with movements and settled Z0 and B0 trades
--   Current     the morning balance, with all that has moved or settled since
--   Planned     Current, less what T0 and Z0 orders and execution reports hold
--   Settlement  Planned, plus the net due today, less the block; on a 0 account, just Planned
with events as (
    select trading_day, account, asset, changed_at, event, pool, figure, amount
    from {{ ref('int_kase_position_changes') }}
),

first_events as (
    select trading_day, account, asset, min(changed_at) as changed_at
    from events
    group by trading_day, account, asset
),

prices as (
    select
        *,
        price = lag(price) over day_so_far and risk_rate_pct = lag(risk_rate_pct) over day_so_far as is_unchanged
    from {{ ref('int_kase_known_prices') }}
    window day_so_far as (partition by trading_day, asset order by valid_from)
),

changes as (
    select * from events
    union all
    select
        first_events.trading_day, first_events.account, first_events.asset, prices.valid_from as changed_at,
        'new_price' as event, cast(null as string) as pool, 'price' as figure, 0 as amount
    from first_events
    inner join prices on first_events.trading_day = prices.trading_day and first_events.asset = prices.asset
    where prices.valid_from > first_events.changed_at and prices.is_unchanged is not true
),

moments as (
    select
        trading_day,
        account,
        asset,
        changed_at,
        sum(case
            when figure <> 'current' then 0
            when event = 'morning_balance' or (asset <> 'KZT' and (pool is null or pool = 'gross')) then amount
            else 0
        end) as incoming_position,
        sum(case when figure = 'current' then amount else 0 end) as current_position,
        sum(case when figure = 'held' then amount else 0 end) as held,
        sum(case when figure = 'blocked' then amount else 0 end) as blocked,
        sum(case when figure = 'due' then amount else 0 end) as net_due,
        sum(case when figure = 'later' then amount else 0 end) as net_later,
        sum(case when figure = 'ordered' then amount else 0 end) as ordered,
        sum(case when figure = 'unsegregated' then amount else 0 end) as unsegregated
    from changes
    group by trading_day, account, asset, changed_at
),

running as (
    select
        trading_day,
        account,
        asset,
        changed_at as valid_from,
        lead(changed_at) over day_so_far as next_changed_at,
        sum(incoming_position) over day_so_far as incoming_position,
        sum(current_position) over day_so_far as current_position,
        sum(current_position - held) over day_so_far as planned_position,
        sum(current_position - held + net_due + net_later - ordered) over day_so_far as all_dates_position,
        sum(held) over day_so_far as held,
        sum(blocked) over day_so_far as blocked,
        sum(net_due) over day_so_far as net_due,
        sum(unsegregated) over day_so_far as unsegregated
    from moments
    window day_so_far as (partition by trading_day, account, asset order by changed_at)
)

select
    running.trading_day,
    running.account,
    accounts.kind as account_kind,
    running.asset,
    running.valid_from,
    coalesce(running.next_changed_at, days.closes_at) as valid_to,
    money(running.incoming_position) as incoming_position,
    money(running.current_position) as current_position,
    money(running.planned_position) as planned_position,
    money(
        running.planned_position + case when accounts.kind like '%+' then running.net_due - running.blocked else 0 end
    ) as settlement_position,
    money(running.held) as held,
    money(running.net_due) as net_due,
    money(running.blocked) as blocked,
    money(running.unsegregated) as unsegregated,
    money(running.all_dates_position) as all_dates_position,
    kase_limit_value(running.all_dates_position, prices.price, prices.risk_rate_pct) as limit_value,
    money(greatest(0, least(
        running.planned_position - running.blocked, case when running.asset <> 'KZT' then running.incoming_position end
    ))) as available,
    prices.price,
    prices.risk_rate_pct
from running
inner join {{ ref('int_kase_run_days') }} as days on running.trading_day = days.trading_day
inner join {{ ref('stg_kase_accounts') }} as accounts on running.account = accounts.account
left join prices
    on
        running.trading_day = prices.trading_day and running.asset = prices.asset
        and running.valid_from >= prices.valid_from and running.valid_from < prices.valid_to
