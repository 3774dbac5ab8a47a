select * from {{ ref('int_fx_windows') }}
