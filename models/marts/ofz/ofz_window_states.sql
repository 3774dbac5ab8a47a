select * from {{ ref('int_ofz_window_states') }}
