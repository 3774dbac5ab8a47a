-- The positions of the accounts that the what-if touches: those published, plus those of the trades tried.
with parts as (
    select
        closed.account,
        closed.contract,
        closed.pos_end,
        closed.pos_end as was_held
    from {{ source('close', 'close_positions') }} as closed
    where closed.account in (select touched.account from {{ ref('balances') }} as touched)
    union all
    select
        account,
        contract,
        pos_end,
        0 as was_held
    from {{ ref('int_positions') }}
    where account <> 'MARKET'
)

select
    account,
    contract,
    cast(sum(pos_end) as bigint) as pos_end,
    cast(sum(was_held) as bigint) as was_held
from parts
group by account, contract
