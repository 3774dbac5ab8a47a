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
    purpose
from {{ ref('payment_rows') }}
where settl_date = date
