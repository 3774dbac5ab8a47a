select * from {{ ref('int_ofz_factor_checks') }}
