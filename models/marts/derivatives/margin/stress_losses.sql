select * from {{ ref('int_stress_losses') }}
