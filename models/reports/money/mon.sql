select {{ money_columns() }} from {{ ref('money_rows') }}
where session = 'mtm'
