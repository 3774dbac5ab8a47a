select * from {{ ref('int_ofz_deadlines') }}
