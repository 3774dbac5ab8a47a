-- What several sections read. Each reaches the marts through `days`, so no row of another owner can get in.
create or replace temp table batch as from statements where batch = getvariable('batch');

create or replace temp table days as
select batch.statement, batch.account, sessions.trading_day, sessions.trading_day = batch.last_day as is_last
from batch
inner join marts.clearing_sessions as sessions on sessions.trading_day between batch.first_day and batch.last_day;

create or replace temp table legs as
select statement, trading_day, account, booked_at, event, reference, ledger, amount
from marts.journal
inner join days using (trading_day, account)
where market in ('derivatives', 'ofz') and ledger in ('cash', 'vm', 'premium', 'charges', 'commission');

create or replace temp table held as
select
    statement, is_last, trading_day, account, contract, pos_beg, pos_end, vm, premium,
    -(exchange_fee + clearing_fee) as fees
from marts.positions
inner join days using (trading_day, account);

create or replace temp table closes as
select
    statement, is_last, trading_day, amount_end as cash, vm_mtm as vm, premium_mtm as premium, charges_mtm as charges,
    collateral, net_option_value, initial_margin, coalesce(commission_due, 0) as commission_due,
    coalesce(equity, money_amount + net_option_value) as equity
from marts.balances
inner join days using (trading_day, account)
left join client_balances using (trading_day, account)
where session = 'mtm';

-- The first day of a book has no close before it; its opening state is in the journal.
-- A settlement row shows collateral, option value and margin as at the previous close.
create or replace temp table states as
with eves as (
    select batch.statement, batch.account, sessions.previous_trading_day as trading_day
    from batch
    inner join marts.clearing_sessions as sessions on batch.first_day = sessions.trading_day
),

opening as (
    select statement, amount_end as cash, vm_mtm as vm, premium_mtm as premium, charges_mtm as charges, commission_due
    from marts.balances
    inner join eves using (trading_day, account)
    left join client_balances using (trading_day, account)
    where session = 'mtm'
    union all by name
    select
        statement,
        if(ledger = 'cash', amount, 0) as cash,
        if(ledger = 'vm', amount, 0) as vm,
        if(ledger = 'premium', amount, 0) as premium,
        if(ledger = 'charges', amount, 0) as charges,
        if(ledger = 'commission', -amount, 0) as commission_due
    from legs
    where event = 'opening'
    union all by name
    select statement, collateral, net_option_value, initial_margin
    from marts.balances
    inner join batch on balances.trading_day = batch.first_day and balances.account = batch.account
    where session = 'settlement'
)

select
    *,
    false as is_last,
    cash + vm + premium + charges + collateral + net_option_value - commission_due as equity
from (select statement, coalesce(sum(columns(* exclude (statement))), 0) from opening group by statement)
union all by name
select * exclude (trading_day) from closes where is_last;
