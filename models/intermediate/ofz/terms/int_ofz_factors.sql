select
    codes.contract,
    factors.issue,
    max(factors.factor) as factor,
    bool_or(factors.is_default) as is_default
from {{ ref('stg_conversion_factors') }} as factors
inner join {{ ref('int_contract_codes') }} as codes on factors.contract = codes.code
group by codes.contract, factors.issue
