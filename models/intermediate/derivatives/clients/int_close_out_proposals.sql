{{ config(materialized='ephemeral') }}

-- What to close so that NPR1 of a standard client, or NPR2 of an elevated one, is back at zero.
-- The contracts that block the most go first, and the last position is closed only as far as needed.
-- Closing one leg may undo an offset, so what is kept counts at each contract's own margin.
with calls as (
    select
        calls.trading_day,
        calls.moment,
        calls.account,
        moments.is_close,
        limits.initial_margin,
        case
            when clients.risk_category = 'elevated' then quotient(times(100, -calls.npr2), days.npr2_margin_pct)
            else -calls.npr1
        end as to_release
    from {{ ref('int_client_calls') }} as calls
    inner join {{ ref('int_limit_moments') }} as moments on calls.moment = moments.moment
    inner join {{ ref('int_days') }} as days on calls.trading_day = days.trading_day
    inner join {{ ref('int_account_limits') }} as limits
        on calls.moment = limits.moment and calls.account = limits.account
    inner join {{ ref('int_account_days') }} as accounts
        on calls.trading_day = accounts.trading_day and calls.account = accounts.account
    left join {{ ref('stg_clients') }} as clients on accounts.client = clients.client
    where calls.action = 'close_out'
),

positions as (
    select calls.*, during.contract, during.quantity as held
    from {{ ref('int_limit_positions') }} as during
    inner join calls on during.moment = calls.moment and during.account = calls.account
    where not calls.is_close
    union all
    select calls.*, closing.contract, closing.pos_end as held
    from {{ ref('int_positions') }} as closing
    inner join calls on closing.trading_day = calls.trading_day and closing.account = calls.account
    where calls.is_close and closing.pos_end <> 0
),

held as (
    select
        positions.*,
        case when positions.held > 0 then rates.long_margin else rates.short_margin end as margin_each,
        position_margin(positions.held, rates.long_margin, rates.short_margin) as margin
    from positions
    inner join {{ ref('int_margin_rates') }} as rates
        on
            positions.trading_day = rates.trading_day
            and positions.contract = rates.contract
            and positions.is_close = rates.is_close
),

queued as (
    select
        *,
        to_release
        + greatest(money(sum(margin) over (partition by moment, account)) - initial_margin, 0)
        - money(sum(margin) over (partition by moment, account order by margin_each desc, contract asc) - margin)
            as still_to_release
    from held
    where margin_each > 0
),

sized as (
    select
        *,
        case
            when still_to_release >= margin then abs(held)
            else cast(ceil(quotient(still_to_release, margin_each)) as bigint)
        end as contracts
    from queued
    where still_to_release > 0
)

select
    sized.trading_day,
    sized.moment,
    sized.account,
    sized.contract,
    sized.held,
    case when sized.held > 0 then -sized.contracts else sized.contracts end as quantity,
    prices.latest_price as price,
    times(sized.contracts, sized.margin_each) as released_margin
from sized
inner join {{ ref('int_limit_prices') }} as prices on sized.moment = prices.moment and sized.contract = prices.contract
