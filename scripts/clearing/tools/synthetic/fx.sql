-- A whole market, in which a member has about ten accounts and two settlement codes.

create macro member_count() as (account_count() + 9) // 10;

create macro member_code(number) as printf('BANK%d', number);

create macro fx_account(number) as printf('%s-%d', member_code(number % member_count()), number // member_count());

-- A tenth of the members settle early by a standing order, and as many ask for it each day.
create macro has_standing_order(member) as member % 10 = 3;

create macro requests_settlement(member) as member % 10 = 7;

create macro same_day_ends(account) as
    case
        when has_standing_order(account % member_count()) then time '15:15:00'
        when requests_settlement(account % member_count()) then time '12:30:00'
        else time '23:50:00'
    end;

create view fx_accounts as
select
    fx_account(range) as account,
    member_code(range % member_count()) as member,
    printf('%05d', range % (2 * member_count()) + 1) as settlement_code
from range(account_count());

create view fx_standing_orders as
select member_code(range) as member, date_of(1) as valid_from, time '15:15:00' as settle_at
from range(member_count())
where has_standing_order(range);

create macro fx_settlement_requests(n, on_day) as table
select member_code(range) as member, on_day + time '12:00:00' as requested_at, on_day + time '12:30:00' as notified_at
from range(member_count())
where requests_settlement(range);

-- The shipped holidays, given as an input so that no value date rests on an assumption.
create view fx_holidays as
from (
    select make_date(range, holiday_month, holiday_day) as "date", asset
    from read_csv(seed_file('fx/fx_fixed_holidays.csv')), range(2026, 2100)
    union all
    select "date", asset from read_csv(seed_file('fx/fx_moving_holidays.csv')) where status = 'holiday'
)
where year("date") between year(date_of(1)) and year(date_of(day_count())) + 1
order by all;

-- The first working day from four weeks on.
create macro long_value_date(on_day) as (
    select min(value_date)
    from (select on_day + cast(range as integer) as value_date from range(28, 56))
    where isodow(value_date) <= 5 and value_date not in (select "date" from fx_holidays)
);

-- The busiest come first. Once a same-day instrument has closed, its business goes to the one for tomorrow.
set variable instruments = (
    select list(struct_pack(instrument, rate, closes, afterwards) order by place)
    from (
        values
            (1, 'CNYRUB_TOM', 11.3, null, null),
            (2, 'USDRUB_TOM', 78.5, null, null),
            (3, 'USDRUB_TOD', 78.5, time '17:15:00', 'USDRUB_TOM'),
            (4, 'CNYRUB_TOD', 11.3, time '11:00:00', 'CNYRUB_TOM'),
            (5, 'GLDRUB_TOM', 11000, null, null),
            (6, 'USD_TODTOM', 78.5, time '17:30:00', 'USDRUB_TOM'),
            (7, 'EURRUB_TOD', 91.2, time '15:00:00', 'EURRUB_TOM'),
            (8, 'EURUSD_TOM', 1.16, null, null),
            (9, 'CNYRUB_SPT', 11.3, null, null),
            (10, 'BKTRUB_TOM', 84.2, null, null),
            (11, 'USDRUB_LTV', 79.3, null, null)
    ) as listed (place, instrument, rate, closes, afterwards)
);

-- Trades and orders alike, evenly from 10:00 to 23:50. One in a thousand pays no heed to the timetable.
create macro business(purpose, n, on_day, total) as table
with drawn as (
    select
        serial_of(2 * n, range) as serial,
        time '10:00:00' + to_seconds(range * 49800 // total) as made_at,
        getvariable('instruments')[skewed(draw(purpose || 'instrument', serial), 11, 3) + 1] as listing,
        skewed(draw(purpose || 'account', serial), account_count(), 3) as account,
        skewed(draw(purpose || 'other', serial), account_count(), 3) as drawn_other,
        if(drawn_other = account, (account + 1) % account_count(), drawn_other) as other
    from range(total)
)

select
    serial,
    on_day + made_at as stamp,
    if(
        listing.closes is not null and serial % 1000 <> 999
        and made_at >= least(listing.closes, same_day_ends(account), same_day_ends(other)),
        listing.afterwards,
        listing.instrument
    ) as instrument,
    instrument like '%TODTOM' as is_swap,
    fx_account(account) as one_account,
    fx_account(other) as other_account,
    cast(listing.rate * (0.995 + draw(purpose || 'rate', serial) / 100) as decimal(12, 4)) as rate,
    if(is_swap, cast(rate / 2500 as decimal(12, 4)), rate) as price,
    if(instrument like 'GLD%', 1, 1000) * (1 + skewed(draw(purpose || 'quantity', serial), 500, 8)) as quantity
from drawn;

create macro fx_trades(n, on_day) as table
select
    serial as trade_id,
    stamp as traded_at,
    instrument,
    if(instrument like '%LTV' or serial % 50 = 0, 'negotiated', 'order_book') as mode,
    one_account as buyer,
    other_account as seller,
    price,
    quantity,
    if(is_swap, rate, null) as base_rate,
    if(instrument like '%LTV', long_value_date(on_day), null) as value_date
from business('trade', n, on_day, trade_count());

-- Two orders for each trade. One in twenty is from a derivatives terminal, and is left for a pause or the close to cancel.
create macro fx_orders(n, on_day) as table
select
    serial as order_id,
    stamp as placed_at,
    one_account as account,
    instrument,
    if(serial % 20 = 0, 'derivatives_terminal', 'fx_terminal') as channel,
    if(draw('side', serial) < 0.5, 'buy', 'sell') as side,
    price,
    quantity,
    if(channel = 'fx_terminal', stamp + to_seconds(skewed(draw('lifetime', serial), 300, 3)), null) as ended_at
from business('order', n, on_day, 2 * trade_count());

-- The busiest hundredth of the accounts pay for excess orders.
create macro fx_surcharges(n, on_day) as table
select
    on_day as trading_day,
    fx_account(range) as account,
    cast(draw('surcharge', serial_of(n, range)) * 5000 as decimal(9, 2)) as amount
from range((account_count() + 99) // 100);
