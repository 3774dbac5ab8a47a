-- A contract's latest price is the most recent of the trading day's last quote, the book's last trade and the fixing.
-- A weekend session is part of the next trading day. Before any of them, the previous settlement price stands.
with held_at_withdrawals as (
    select distinct trading_day, moment, contract
    from {{ ref('int_withdrawal_positions') }}
    where quantity <> 0 and not is_limit_moment
),

wanted as (
    select moments.trading_day, moments.moment, moments.cutoff, contracts.contract, true as is_limit_moment
    from {{ ref('int_limit_moments') }} as moments
    inner join {{ ref('int_contract_days') }} as contracts on moments.trading_day = contracts.trading_day
    union all
    select trading_day, moment, moment as cutoff, contract, false as is_limit_moment
    from held_at_withdrawals
),

-- Quotes that are later than the open day serve its overrun.
-- Grouping also keeps the engine from pairing every quote with every contract's moments first.
quotes as (
    select
        least(calendar.trading_day, run_window.next_day) as trading_day,
        codes.contract,
        quotes.quoted_at,
        max(quotes.last) as last
    from {{ ref('stg_quotes') }} as quotes
    inner join {{ ref('int_contract_codes') }} as codes on quotes.instrument = codes.code
    inner join {{ ref('int_calendar') }} as calendar on cast(quotes.quoted_at as date) = calendar.calendar_date
    cross join {{ ref('int_derivatives_window') }} as run_window
    where (calendar.status <> 'closed' or calendar.is_assumed) and quotes.last is not null
    group by least(calendar.trading_day, run_window.next_day), codes.contract, quotes.quoted_at
),

-- A withdrawal falls inside a period, so it needs the trades themselves.
last_trades as (
    select wanted.moment, wanted.contract, max(trades.traded_at) as traded_at
    from {{ ref('int_trades') }} as trades
    inner join held_at_withdrawals as wanted
        on trades.trading_day = wanted.trading_day and trades.contract = wanted.contract
    where trades.traded_at <= wanted.moment
    group by wanted.moment, wanted.contract
),

-- At one instant the fixing outranks a quote, and a quote the book's own trade.
sightings as (
    select
        wanted.moment, wanted.contract, contracts.fixed_at as seen_at, 1 as precedence,
        contracts.settlement_price as price
    from wanted
    inner join {{ ref('int_contract_days') }} as contracts
        on wanted.trading_day = contracts.trading_day and wanted.contract = contracts.contract
    where contracts.fixed_at <= wanted.moment and contracts.settlement_price is not null
    union all
    select
        wanted.moment, wanted.contract, max(quotes.quoted_at) as seen_at, 2 as precedence,
        max_by(quotes.last, quotes.quoted_at) as price
    from quotes
    inner join wanted on quotes.trading_day = wanted.trading_day and quotes.contract = wanted.contract
    where quotes.quoted_at <= wanted.moment
    group by wanted.moment, wanted.contract
    union all
    select
        wanted.moment, wanted.contract, periods.last_traded_at as seen_at, 3 as precedence, periods.last_price as price
    from {{ ref('int_trade_periods') }} as periods
    inner join wanted on periods.trading_day = wanted.trading_day and periods.contract = wanted.contract
    where wanted.is_limit_moment and periods.moment <= wanted.moment
    union all
    -- Trades of one second go by their numbers.
    select
        last_trades.moment, last_trades.contract, last_trades.traded_at as seen_at, 3 as precedence,
        max_by(trades.price, lpad(trades.trade_id, 64, '0')) as price
    from {{ ref('int_trades') }} as trades
    inner join last_trades on trades.contract = last_trades.contract and trades.traded_at = last_trades.traded_at
    group by last_trades.moment, last_trades.contract, last_trades.traded_at
    union all
    select
        wanted.moment, wanted.contract, max(later.counts_from) as seen_at, 3 as precedence,
        max_by(later.price, concat(cast(later.counts_from as string), lpad(later.reference, 64, '0'))) as price
    from {{ ref('int_overrun_events') }} as later
    inner join wanted on later.contract = wanted.contract and later.counts_from <= wanted.moment
    group by wanted.moment, wanted.contract
),

ranked as (
    select
        *,
        row_number() over (partition by moment, contract order by seen_at desc, precedence asc) as place
    from sightings
),

latest as (
    select
        wanted.*,
        contracts.kind = 'premium_option' as is_premium_option,
        case when contracts.expires then contracts.closes_at end as closes_at,
        contracts.fixed_at,
        coalesce(ranked.price, contracts.previous_price, contracts.mark_price) as latest_price,
        case when wanted.moment >= contracts.fixed_at then contracts.point_value else contracts.morning_point_value end
            as point_value
    from wanted
    inner join {{ ref('int_contract_days') }} as contracts
        on wanted.trading_day = contracts.trading_day and wanted.contract = contracts.contract
    left join ranked on wanted.moment = ranked.moment and wanted.contract = ranked.contract and ranked.place = 1
)

select
    *,
    contract_value(latest_price, point_value) as latest_value
from latest
