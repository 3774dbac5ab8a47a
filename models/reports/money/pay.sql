-- The report covers a whole day, so the payments of a day still open wait for its close.
select
    payments.date,
    payments.kod,
    payments.account,
    payments.type,
    payments.id_pay,
    payments.type_pay,
    payments.pay,
    payments.name,
    payments.comment,
    payments.purpose
from {{ ref('payment_rows') }} as payments
inner join {{ ref('clearing_sessions') }} as sessions on payments.date = sessions.trading_day
where payments.settl_date = payments.date
