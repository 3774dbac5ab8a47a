-- Kinds of payment that the two sides number differently cannot be paired, but a code's total can.
create or replace temporary table unlisted as
select distinct type_pay::bigint as type_pay
from theirs_{{ layout.name }}
anti join marts.payment_kinds using (type_pay)
where type = 'MN';

delete from found
where
    report = '{{ layout.name }}'
    and field = 'pay'
    and exists (from unlisted)
    and (trading_day, level, account) in (
        select (trading_day, level, account)
        from found
        where report = '{{ layout.name }}' and field = 'pay'
        group by trading_day, level, account
        having sum(gap) = 0
    );

select type_pay from unlisted order by type_pay;
