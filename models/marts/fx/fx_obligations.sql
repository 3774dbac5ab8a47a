select * from {{ ref('int_fx_obligations') }}
where settlement_code <> 'MARKET'
