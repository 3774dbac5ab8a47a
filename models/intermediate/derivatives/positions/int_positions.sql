select
    trading_day,
    account,
    contract,
    {{ whole("sum(case when origin = 'carried' then quantity else 0 end)") }} as pos_beg,
    {{ whole('sum(quantity)') }} as pos_end,
    {{ total('vm') }} as vm,
    {{ total("case when origin = 'carried' then vm end") }} as carried_vm,
    {{ total('funding') }} as funding,
    {{ total("case when origin = 'carried' then funding end") }} as carried_funding,
    {{ total('premium') }} as premium,
    {{ total('exchange_fee') }} as exchange_fee,
    {{ total('clearing_fee') }} as clearing_fee
from {{ ref('int_position_legs') }}
group by trading_day, account, contract
