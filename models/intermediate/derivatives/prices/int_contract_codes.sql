-- Every code that names a contract. One that names two is refused.
with codes as (
    select
        contract as code,
        contract,
        valid_from
    from {{ ref('stg_contracts') }}
    union
    select
        alias as code,
        contract,
        valid_from
    from {{ ref('stg_contracts') }}
    where alias is not null
)

select
    code,
    min(contract) as contract,
    max(contract) as other_contract,
    min(valid_from) as known_from
from codes
group by code
