select * from {{ ref('int_position_results') }}
