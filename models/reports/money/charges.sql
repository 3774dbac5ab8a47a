select
    date,
    kod,
    account,
    type,
    id_pay,
    type_pay,
    pay,
    name,
    comment,
    purpose,
    settl_date
from {{ ref('payment_rows') }}
where accrued_on = date
