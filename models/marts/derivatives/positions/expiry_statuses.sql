select * from {{ ref('int_expiry_statuses') }}
