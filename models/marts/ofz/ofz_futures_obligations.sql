select * from {{ ref('int_ofz_futures_obligations') }}
