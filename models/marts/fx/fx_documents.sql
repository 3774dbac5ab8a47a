select * from {{ ref('int_fx_documents') }}
