select
    kind,
    type_pay,
    name
from {{ ref('stg_payment_kinds') }}
