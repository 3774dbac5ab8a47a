-- What is held before the window. The rest of the market holds what does not net to zero.
-- An opening row of absurd size is refused.
with held as (
    select
        account,
        contract,
        pos_end as quantity
    from {{ carried('positions') }}
    where pos_end <> 0
    union all
    select
        opening.account,
        coalesce(codes.contract, opening.contract) as contract,
        max(opening.quantity) as quantity
    from {{ ref('stg_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    inner join {{ ref('int_days') }} as days on book_start.opening_day = days.trading_day
    left join {{ ref('int_contract_codes') }} as codes on opening.contract = codes.code
    where
        not book_start.is_resumed
        and opening.quantity <> 0
        and opening.quantity between -days.largest_position and days.largest_position
    group by opening.account, coalesce(codes.contract, opening.contract)
)

select
    account,
    contract,
    quantity
from held
union all
select
    'MARKET' as account,
    contract,
    cast(-sum(quantity) as bigint) as quantity
from held
group by contract
having sum(quantity) <> 0
