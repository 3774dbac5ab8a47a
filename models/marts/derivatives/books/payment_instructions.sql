select * from {{ ref('int_payment_instructions') }}
