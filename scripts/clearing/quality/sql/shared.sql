-- What the warnings share. None may look past a row's own trading day, or a night would differ from a full build.

create macro plain(number) as rtrim(rtrim(cast(cast(number as decimal(38, 6)) as varchar), '0'), '.');

create table thresholds_in_force as
select
    threshold,
    instrument,
    value,
    valid_from,
    lead(valid_from, 1, date '9999-12-31') over (partition by threshold, instrument order by valid_from) as valid_to
from quality_thresholds;

-- An instrument's own threshold wins over the general one.
create macro threshold_of(wanted, code, alias_code, on_day) as (
    select arg_min(value, (instrument = 'ALL', instrument))
    from thresholds_in_force
    where threshold = wanted and instrument in (code, alias_code, 'ALL') and valid_from <= on_day and on_day < valid_to
);

create table contract_versions as
select *, lead(valid_from, 1, date '9999-12-31') over (partition by contract order by valid_from) as valid_to
from contracts;

create table aliases as
select alias, min(contract) as contract, min(valid_from) as known_from
from contracts
where alias is not null and alias not in (select contract from contracts where contract is not null)
group by alias;

create view live_trades as
select cast(traded_at as date) as traded_on, contract as given_code, trade_id, price, quantity
from trades
where status is distinct from 'cancelled';

create table volumes_by_given_code as
select traded_on, given_code, sum(quantity) as volume, count(*) as trades
from live_trades
group by all;

-- Past the calendar's end, Monday to Friday trade.
create table trading_days as
with dates as (select distinct traded_on from volumes_by_given_code)

select dates.traded_on, min(dates.traded_on + cast(ahead.days as integer)) as trading_day
from dates
cross join range(32) as ahead (days)
left join calendar on calendar.date = dates.traded_on + cast(ahead.days as integer)
where coalesce(calendar.status = 'trading', isodow(dates.traded_on + cast(ahead.days as integer)) < 6)
group by dates.traded_on;

create table daily_volumes as
select volumes.*, trading_days.trading_day, coalesce(aliases.contract, volumes.given_code) as contract
from volumes_by_given_code as volumes
inner join trading_days using (traded_on)
left join aliases on volumes.given_code = aliases.alias;
