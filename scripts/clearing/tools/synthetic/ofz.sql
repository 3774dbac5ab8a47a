-- A basket future in which every account has a position. It expires on day 1, and is delivered on days 2 and 3.
-- Files of derivatives inputs have `_ofz` in their names, so that they can lie beside those of that market.

create macro future() as 'OFZ-NEAR';

create macro future_price(n) as 9900 + cast(draw('ofz price', n) * 200 as bigint);

-- The next quarter's future has a price on every day, which tells a refresh that the day is over.
create view contracts_ofz as
select
    contract, 'future' as kind, 'interest' as asset_class, 10 as lot, 1 as tick_size, 1 as tick_value,
    expiry_date, 'delivery' as settlement
from (values (future(), date_of(1)), ('OFZ-FAR', date_of(day_count()) + 91)) as futures (contract, expiry_date);

create view contract_rates_ofz as
select date_of(0) as valid_from, contract, 250 as initial_margin
from contracts_ofz;

create macro published_prices_ofz(n, on_day) as table
select on_day as trading_day, contract as instrument, future_price(n) as settlement_price
from contracts_ofz
where on_day <= expiry_date;

create table basket as
select range as number, 26901 + range as issue, cast(0.85 + draw('factor', range) / 10 as decimal(5, 4)) as factor
from range(4);

create view conversion_factors as
select contract, issue, factor, number = 0 as is_default
from contracts_ofz, basket
order by contract, issue;

create view ofz_bonds as
select issue, date_of(day_count()) + cast(600 + 100 * number as integer) as maturity_date, 6 + number as coupon_pct
from basket;

-- In the order of their codes, accounts sell and buy by turns. Buyers hold the sellers' sizes in reverse order, so the
-- totals agree and most accounts face several others.
create table holders as
with placed as (
    select account_code(range) as account, row_number() over (order by account) - 1 as place
    from range(account_count() // 2 * 2)
)

select
    *,
    if(place % 2 = 0, 'sell', 'buy') as side,
    1 + skewed(draw('lots', if(side = 'sell', place, account_count() // 2 * 2 - 1 - place)), 100, 4) as lots,
    -- A third of the sellers send no notice, and so deliver the default issue.
    place % 3 <> 2 as sends_notice,
    if(sends_notice, skewed(draw('issue', place), 4, 1), 0) as issue_number,
    -- One seller in ten is a day late, and one in twenty never delivers.
    case when place % 20 = 2 then 3 when place % 40 <> 4 then 2 end as delivers_on
from placed;

create view opening_positions_ofz as
select date_of(0) as as_of, account, future() as contract, if(side = 'buy', lots, -lots) as quantity
from holders
order by account;

create view opening_balances_ofz as
select date_of(0) as as_of, account, 1000 * lots as amount
from holders
where has_derivatives() = 0
order by account;

create macro ofz_routes(n, on_day) as table
select future() as contract, account, on_day + time '17:00:00' as named_at, 'MC' || account[:2] as participant_id
from holders
where n = 1
order by account;

create macro ofz_notices(n, on_day) as table
select
    place as notice_id, on_day + time '19:30:00' as sent_at, future() as contract, account, issue, 10 * lots as bonds
from holders
inner join basket on holders.issue_number = basket.number
where n = 1 and side = 'sell' and sends_notice
order by place;

-- Sellers' and buyers' lots are laid side by side, as the clearing house pairs them. A seller spreads its lots over
-- the three windows.
create table deliveries as
with lots as (
    select *, row_number() over (partition by side order by account, own_lot) as lot
    from (select *, unnest(range(lots)) as own_lot from holders)
)

select
    sellers.account as seller,
    buyers.account as buyer,
    issue,
    cast(future_price(1) * factor * 0.01 as decimal(9, 4)) as price_pct,
    sellers.delivers_on,
    [time '10:00:00', time '14:00:00', time '15:00:00'][sellers.own_lot % 3 + 1] as window_opens,
    10 * count(*) as bonds,
    min(lot) as number
from lots as sellers
inner join lots as buyers using (lot)
inner join basket on sellers.issue_number = basket.number
where sellers.side = 'sell' and buyers.side = 'buy'
group by all;

-- A buyer orders on both days until it has its bonds. A seller orders only on the day it delivers.
create macro ofz_orders(n, on_day) as table
select
    serial_of(n, 2 * number + if(side = 'buy', 0, 1)) as order_id,
    on_day + window_opens as placed_at,
    future() as contract,
    if(side = 'buy', buyer, seller) as account,
    issue, side, bonds, price_pct
from deliveries, (values ('buy'), ('sell')) as sides (side)
where n = delivers_on or side = 'buy' and n between 2 and coalesce(delivers_on, 3)
order by order_id;

create macro ofz_trades(n, on_day) as table
select
    serial_of(n, number) as trade_id,
    on_day + window_opens + to_seconds(1 + number % 3000) as traded_at,
    future() as contract,
    issue, buyer, seller, bonds, price_pct
from deliveries
where n = delivers_on
order by trade_id;
