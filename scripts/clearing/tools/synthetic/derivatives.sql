-- A whole market of futures, perpetuals and options.

create macro asset_count() as (contract_count() + 3) // 4;

create macro is_expiry_day(n) as has_expiry() = 1 and n = day_count();

create table listings as
with numbered as (
    select
        range as number,
        range % 25 = 2 as is_perpetual,
        range % 5 = 1 as is_foreign,
        cast([1, 0.01, 10, 0.05][range % 4 + 1] as decimal(8, 2)) as tick_size
    from range(contract_count())
)

select
    *,
    if(is_perpetual, printf('P%03dF', number), printf('F%03d', number)) as contract,
    if(is_perpetual, printf('P%03d_TOM', number), null) as underlying,
    -- Under portfolio margin an asset has up to four futures, a quarter apart. The busiest are the nearest.
    if(has_portfolio_margin() = 1 and not is_perpetual, number // asset_count(), 0) as quarter,
    if(is_perpetual, contract, printf('A%03d', number % asset_count())) as asset,
    has_expiry() = 1 and not is_perpetual and number < asset_count() as expires,
    5000 + cast(draw('level', number) * 15000 as bigint) as opening_ticks
from numbered;

-- Prices walk by up to 1.5% a day.
create table closes as
with steps as (
    select *, cast((draw('step', day_number * 1000000 + number) - 0.5) * 30000 as bigint) as millionths
    from listings, days
)

select
    * exclude (millionths),
    greatest(500, cast(opening_ticks * exp(sum(millionths) over walk / 1e6) as bigint)) as ticks
from steps
window walk as (partition by number order by day_number);

create view futures as
select
    contract,
    if(is_perpetual, 'perpetual', 'future') as kind,
    ['currency', 'index', 'commodity', 'equity', 'interest'][number // 2 % 5 + 1] as asset_class,
    if(is_perpetual, 1, 10) as lot,
    tick_size,
    case when is_perpetual then tick_size when is_foreign then 0.1 else 1 end as tick_value,
    case when not is_foreign then 'RUB' when number % 10 = 1 then 'USD' else 'CNY' end as tick_currency,
    underlying,
    if(is_perpetual, null, date_of(day_count()) + cast(if(expires, 0, 90 + 91 * quarter) as integer)) as expiry_date,
    if(is_perpetual, 0.05, null) as k1_pct,
    if(is_perpetual, 0.35, null) as k2_pct,
    asset
from listings
order by number;

-- A hundred series on each of the busiest futures: calls and puts, with strikes spreading out from the opening price.
create table options as
with underlyings as (
    select *, row_number() over (order by number) - 1 as place
    from listings
    where not is_perpetual
    order by number
    limit (option_count() + 99) // 100
),

numbered as (
    select range as number, range % total as place, range // total % 2 = 0 as is_call, range // total // 2 as step
    from range(option_count()), (select count(*) as total from underlyings)
)

select
    numbered.number,
    printf('%s-%s%d', contract, if(is_call, 'C', 'P'), step) as contract,
    contract as underlying,
    is_call,
    tick_size,
    opening_ticks,
    greatest(1, opening_ticks + if(step % 2 = 0, 1, -1) * ((step + 1) // 2) * (opening_ticks // 100)) as strike_ticks
from numbered
inner join underlyings using (place);

-- Roughly what an option is worth, for its trades' prices. Its settlement price is left to Black's formula.
create table option_closes as
select
    options.number,
    closes.day_number,
    options.contract,
    options.tick_size,
    greatest(0, if(is_call, 1, -1) * (closes.ticks - strike_ticks))
    + cast(1 + closes.ticks * 0.04 * exp(-12 * abs(closes.ticks - strike_ticks) / closes.ticks) as bigint) as ticks
from options
inner join closes on options.underlying = closes.contract;

create view contracts as
from futures
union all by name
(
    select
        options.contract,
        'margined_option' as kind,
        asset_class,
        1 as lot,
        options.tick_size,
        tick_value,
        tick_currency,
        options.underlying,
        expiry_date,
        if(is_call, 'call', 'put') as option_type,
        strike_ticks * options.tick_size as strike
    from options
    inner join futures on options.underlying = futures.contract
    order by number
);

-- Under portfolio margin no margin is given: it comes from the formula and the scenarios.
create view contract_rates as
select
    date_of(0) as valid_from,
    contract,
    if(has_portfolio_margin() = 1, null, margin) as initial_margin,
    fee as taker_fee,
    fee as negotiated_fee
from (
    select contract, opening_ticks // 8 as margin, null as fee from listings
    union all
    select contract, opening_ticks // 16, 0.5 from options
)
order by contract;

-- An option's exercise fee has no tariff, so it is given from the day of expiry.
create view contract_rates_at_expiry as
select contract_rates.* replace (expiry_date as valid_from), 0.5 as exercise_fee
from contract_rates
inner join contracts using (contract)
where kind = 'margined_option' and expiry_date = date_of(day_count())
order by contract;

-- The same rates come again every few days, before they go stale.
create macro contract_rates_renewed(n, on_day) as table
select * replace (on_day as valid_from) from contract_rates
where n % 4 = 0 and not is_expiry_day(n);

create view risk_parameters as
select date_of(0) as valid_from, 12 as margin_rate_pct
where has_portfolio_margin() = 1;

create macro volatilities(n, on_day) as table
select on_day as trading_day, contract, cast(18 + draw('volatility', n * 1000000 + number) * 6 as decimal(5, 2)) as volatility_pct
from options
order by number;

-- Cash follows activity, so that margin calls are the exception. The formula's margins are the larger.
create view opening_balances as
select
    date_of(0) as as_of,
    account_code(range) as account,
    cast(
        (1 + draw('cash', range)) * if(has_portfolio_margin() = 1, 10, 1) * (1 + has_carried_positions())
        * (1e5 + 1e5 * trade_count() * activity(range))
        as decimal(18, 2)
    ) as amount
from range(account_count());

create macro indicative_rates(n, on_day) as table
select
    on_day as trading_day,
    currency,
    fixing,
    cast(level * (0.99 + draw(currency || fixing, n) / 50) as decimal(10, 4)) as rate
from (values ('CNY', 11.3), ('USD', 78.5)) as currencies (currency, level), (values ('14:00'), ('19:00')) as fixings (fixing)
order by all;

-- Every fourth future is left to be priced from its quotes, and every perpetual's funding is.
create macro published_prices(n, on_day) as table
select on_day as trading_day, contract as instrument, ticks * tick_size as settlement_price
from closes
where day_number = n and (n = 0 or is_perpetual or number % 4 <> 3 or expires and is_expiry_day(n))
order by number;

-- A perpetual on an index or a share needs its dividend adjustment, even if that is zero.
create macro dividend_adjustments(n, on_day) as table
select on_day as trading_day, contract, 0 as amount
from contracts
where kind = 'perpetual' and asset_class in ('index', 'equity')
order by contract;

-- All are quoted through both runs of slices, evenly around the close; perpetuals and underlyings also each minute.
create macro quotes(n, on_day) as table
with instruments as (
    select contract as instrument, ticks + if(is_perpetual, ticks // 800, 0) as ticks, tick_size, is_perpetual
    from closes
    where day_number = n
    union all
    select underlying, ticks, tick_size, is_perpetual
    from closes
    where day_number = n and is_perpetual
),

moments as (
    select on_day + start + to_seconds(5 * range) as quoted_at, range % 3 - 1 as shift
    from range(12), (values (time '18:52:00'), (time '18:58:00')) as starts (start)
    union all
    select on_day + time '10:00:59' + to_minutes(range), null
    from range(540)
),

snapshots as (
    select *, ticks + coalesce(shift, cast(draw(instrument, quoted_at) * 8 as bigint) - 4) as mid
    from instruments, moments
    where is_perpetual or shift is not null
)

select quoted_at, instrument, (mid - 1) * tick_size as bid, (mid + 1) * tick_size as ask, mid * tick_size as "last"
from snapshots
order by quoted_at, instrument;

-- Contracts come from a list in a variable, not a join, so that rows stream to the file in the order of their ids.
-- Trading ends at 23:50, but on an expiry day at 19:00, after which a trade in an expired contract would be refused.
create macro trades(n, on_day) as table
with numbered as (select range as number, serial_of(n, range) as serial from range(trade_count())),

drawn as (
    select
        *,
        if(
            option_count() > 0 and serial % 10 = 0,
            getvariable('option_closes')[skewed(draw('contract', serial), option_count(), 2) + 1],
            getvariable('closes')[skewed(draw('contract', serial), contract_count(), 4) + 1]
        ) as listing,
        skewed(draw('buyer', serial), account_count(), 3) as buyer,
        skewed(draw('seller', serial), account_count(), 3) as seller,
        draw('taker', serial) as taker
    from numbered
)

select
    1950000000000000000 + serial as trade_id,
    on_day + time '09:00:00' + to_seconds(number * if(is_expiry_day(n), 36000, 53400) // trade_count()) as traded_at,
    listing.contract as contract,
    account_code(buyer) as buyer,
    account_code(if(seller = drawn.buyer, (seller + 1) % account_count(), seller)) as seller,
    (listing.ticks + cast((draw('price', serial) - 0.5) * listing.ticks / 50 as bigint)) * listing.tick_size as price,
    1 + skewed(draw('quantity', serial), 50, 8) as quantity,
    case when taker < 0.49 then 'buyer' when taker < 0.98 then 'seller' else 'negotiated' end as taker
from drawn;

-- What a day's trading would have left on the eve.
create macro opening_positions(n, on_day) as table
select on_day as as_of, account, contract, sum(if(side = 'buyer', quantity, -quantity)) as quantity
from (unpivot (from trades(n, on_day)) on buyer, seller into name side value account)
where has_carried_positions() = 1
group by account, contract
having sum(if(side = 'buyer', quantity, -quantity)) <> 0
order by account, contract;

-- One in a hundred of those who buy an option on its last day declines its exercise.
create macro exercise_orders(n, on_day) as table
select trade_id as order_id, traded_at as ordered_at, buyer as account, contract, 'decline' as action, quantity
from trades(n, on_day)
where is_expiry_day(n) and trade_id % 1000 = 0 and contract in (
    select contract from contracts where kind = 'margined_option' and expiry_date = on_day
)
order by trade_id;
