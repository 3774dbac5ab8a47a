select * from {{ ref('int_kase_net_obligations') }}
