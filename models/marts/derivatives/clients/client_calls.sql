select * from {{ ref('int_client_calls') }}
