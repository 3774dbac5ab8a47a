select * from {{ ref('int_close_out_proposals') }}
