-- A trade before the tariff's first day would otherwise be free.
select * from {{ ref('monthly_commission') }}
where contracts_without_rate > 0
