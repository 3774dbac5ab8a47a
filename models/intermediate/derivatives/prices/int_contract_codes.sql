-- Every code that names a contract. One that names two is refused.
with codes as (
    select
        contract as code,
        contract
    from {{ ref('stg_contracts') }}
    union
    select
        alias as code,
        contract
    from {{ ref('stg_contracts') }}
    where alias is not null
)

select
    code,
    min(contract) as contract,
    max(contract) as other_contract
from codes
group by code
