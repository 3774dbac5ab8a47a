select * from {{ ref('int_opening_refusals') }}
union all
select * from {{ ref('int_trade_refusals') }}
union all
select * from {{ ref('int_pricing_refusals') }}
union all
select * from {{ ref('int_missing_figure_refusals') }}
union all
select * from {{ ref('int_size_refusals') }}
union all
select * from {{ ref('int_reference_refusals') }}
union all
select * from {{ ref('int_alias_refusals') }}
union all
select * from {{ ref('int_lifecycle_refusals') }}
union all
select * from {{ ref('int_client_refusals') }}
union all
select * from {{ ref('int_closure_refusals') }}
