select {{ money_columns() }} from {{ ref('money_rows') }}
where session = 'settlement' and is_settlement_day
