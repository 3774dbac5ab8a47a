-- One member's book: its own account, which is the busiest, and its clients'. They trade with the rest of the market.

create macro plus_account(number) as if(number = 0, 'OWN-PLUS', printf('CLIENT-%d', number));

-- One account in 25 opens with nothing, so that what it trades falls short.
create macro is_thin(number) as (account_count() - number) % 25 = 1;

-- Each account keeps to five securities.
create macro security_of(account, choice) as (skewed(draw('portfolio', account), contract_count(), 3) + choice) % contract_count();

create macro ticker(number) as printf('KZ%03d', number);

create macro close_of(security, n) as
    cast((100 + draw('level', security) * 10000) * (0.98 + draw('close', serial_of(n, security)) / 25) as decimal(9, 2));

create view kase_accounts as
select 'OWN-GROSS' as account, 'S0' as kind, plus_account(0) as securities_account
union all
select plus_account(range), case when range = 0 then 'S+' when range % 50 = 2 then 'I+' else 'C+' end, null
from range(account_count());

-- Purchases and sales offset each other, so what an account needs grows as the root of the number of its trades.
create view kase_opening_balances as
with funded as (
    select range as number, cast(sqrt(1 + activity(range) * trade_count() * (day_count() + 1)) as bigint) as scale
    from range(account_count())
    where not is_thin(range)
)

select date_of(0) as as_of, *
from (
    select plus_account(number) as account, 'KZT' as asset, scale * 2000000 as amount from funded
    union
    select plus_account(number), ticker(security_of(number, range)), scale * 200 from funded, range(5)
    union
    select 'OWN-GROSS', 'KZT', scale * 2000000 from funded where number = 0
)
order by account, asset;

create view kase_penalty_rates as
select 25 as money_rate_pct, 30 as securities_rate_pct, 3 as max_carry_days;

create macro kase_prices(n, on_day) as table
select on_day as trading_day, ticker(range) as security, close_of(range, n) as price, 10 + range % 3 * 5 as risk_rate_pct
from range(contract_count());

-- Orders come from 11:30 to 17:20, so both sessions have a pool. Every second one is filled; the others are cancelled.
create macro orders(n, on_day) as table
with drawn as (
    select
        serial_of(2 * n, range) as serial,
        on_day + time '11:30:00' + to_seconds(range * 21000 // (2 * trade_count())) as placed_at,
        range % 2 = 0 as is_filled,
        range % 200 = 100 and n > 0 as is_gross,
        if(is_gross, 0, skewed(draw('account', serial), account_count(), 3)) as account_number,
        security_of(account_number, skewed(draw('security', serial), 5, 2)) as security_number,
        draw('code', serial) as code
    from range(2 * trade_count())
)

select
    serial as order_id,
    placed_at,
    placed_at + to_seconds(1 + skewed(draw('lifetime', serial), 300, 3)) as ended_at,
    if(is_gross, 'OWN-GROSS', plus_account(account_number)) as account,
    ticker(security_number) as security,
    if(draw('side', serial) < 0.5, 'buy', 'sell') as side,
    case
        -- The eve's trades are those that the book opens with, and fall due on its first two days.
        when n = 0 then if(code < 0.5, 'Y1', 'Y2')
        when is_gross then 'Z0'
        when code < 0.05 then 'Y0'
        when code < 0.2 and not is_thin(account_number) then 'T0'
        else 'Y2'
    end as settle_code,
    1 + skewed(draw('quantity', serial), 200, 6) as quantity,
    cast(close_of(security_number, n) * (0.995 + draw('price', serial) / 100) as decimal(9, 2)) as price,
    is_filled
from drawn;

create macro kase_orders(n, on_day) as table
select * exclude (is_filled) from orders(n, on_day);

-- The Y0 trades are repos for a week.
create macro kase_trades(n, on_day) as table
select
    order_id as trade_id,
    ended_at as traded_at,
    security,
    settle_code,
    if(side = 'buy', account, null) as buyer,
    if(side = 'sell', account, null) as seller,
    quantity,
    price,
    if(settle_code = 'Y0', on_day + 7, null) as closing_day,
    if(settle_code = 'Y0', cast(quantity * price * 1.003 as decimal(18, 2)), null) as closing_amount,
    if(side = 'buy' and n > 0, order_id, null) as buy_order,
    if(side = 'sell' and n > 0, order_id, null) as sell_order
from orders(n, on_day)
where is_filled;

create macro kase_execution_reports(n, on_day) as table
select trade_id, side, traded_at + to_minutes(minutes) as posted_at
from kase_trades(n, on_day), (values ('buy', 5), ('sell', 20)) as reports (side, minutes)
where settle_code = 'Z0'
order by trade_id, side;

-- A tenth of the accounts pay in each day. So do half of the thin ones, just in time to cure a shortfall of money.
create macro kase_movements(n, on_day) as table
select
    serial_of(n, range) as movement_id,
    on_day + if(is_thin(range), time '15:40:00', time '10:00:00' + to_seconds(range * 37 % 18000)) as moved_at,
    plus_account(range) as account,
    cast(10000 + draw('deposit', movement_id) * 500000 as decimal(18, 2)) as amount,
    if(range > 0, moved_at + to_minutes(5), null) as segregated_at
from range(account_count())
where draw('pays in', movement_id) < if(is_thin(range), 0.5, 0.1);

-- One account in twenty asks for money, and some for more than they have.
create macro kase_withdrawal_instructions(n, on_day) as table
select
    serial_of(n, range) as instruction_id,
    on_day + time '10:30:00' + to_seconds(range * 41 % 18000) as sent_at,
    plus_account(range) as account,
    cast(10000 + draw('withdrawal', instruction_id) * 500000 as decimal(18, 2)) as amount
from range(account_count())
where draw('withdraws', instruction_id) < 0.05;
