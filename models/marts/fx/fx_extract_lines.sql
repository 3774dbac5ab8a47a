select * from {{ ref('int_fx_extract_lines') }}
