{{ config(materialized='ephemeral') }}

-- Owners that are not listed, tariffs with a gap, and opening lots that cannot be used.
with owned as (
    select 'accounts' as input_name, account, client, source_file, source_line from {{ ref('stg_accounts') }}
    {% if 'kase' in markets() %}
        union all
        select 'kase_accounts' as input_name, account, client, source_file, source_line
        from {{ ref('stg_kase_accounts') }}
    {% endif %}
    {% if 'fx' in markets() %}
        union all
        select 'fx_accounts' as input_name, account, client, source_file, source_line
        from {{ ref('stg_fx_accounts') }}
    {% endif %}
),

positions as (
    select
        *,
        concat('account ', account, ', contract ', contract) as row_key,
        greatest(abs(price), abs(earned)) as largest
    from {{ ref('stg_opening_positions') }}
)

select
    owned.input_name, 'client' as column_name,
    concat('account ', owned.account) as row_key,
    owned.client as bad_value,
    'the code is not listed in clients' as cause,
    'Correct the code, or add it to clients.' as remedy,
    owned.source_file, owned.source_line
from owned
left join {{ ref('stg_clients') }} as clients on owned.client = clients.client
where owned.client is not null and clients.client is null and exists (select 1 from {{ ref('stg_clients') }})

union all

select
    'commission_tariffs' as input_name, 'from_contracts' as column_name,
    concat('tariff ', tariff, ' on ', min(trading_day)) as row_key,
    cast(min_by(traded, trading_day) as string) as bad_value,
    'the tariff has no tier for a day with so few contracts' as cause,
    'Add a row from 0 contracts, with zeros if they are free. Each valid_from needs all its tiers.' as remedy,
    null as source_file, null as source_line
from {{ ref('int_commission') }}
where from_contracts is null and traded + exercised > 0
group by tariff

union all

select
    'opening_positions' as input_name, 'earned' as column_name,
    row_key,
    cast(earned as string) as bad_value,
    'a position of no contracts has no open result' as cause,
    'Correct the quantity, or leave earned empty.' as remedy,
    source_file, source_line
from positions
where quantity = 0 and earned <> 0

union all

select
    'opening_positions' as input_name,
    case when abs(price) = largest then 'price' else 'earned' end as column_name,
    row_key,
    cast(case when abs(price) = largest then price else earned end as string) as bad_value,
    'the figure is too large to be real' as cause,
    'Correct it; an id or an account number may have slipped into this column.' as remedy,
    source_file, source_line
from positions
where largest is not null and is_too_large(quantity, largest)
