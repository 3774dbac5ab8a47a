select
    positions.trading_day,
    positions.account,
    money(sum(positions.vm) - sum(positions.funding) - sum(positions.dividend)) as variation_margin,
    money(sum(positions.funding)) as funding,
    money(sum(positions.dividend)) as dividend_adjustment,
    money(sum(positions.premium)) as premium,
    money(sum(case when contracts.is_option then 0 else positions.exchange_fee + positions.clearing_fee end))
        as futures_fee,
    money(sum(case when contracts.is_option then positions.exchange_fee + positions.clearing_fee else 0 end))
        as options_fee,
    money(sum(positions.exchange_fee)) as exchange_fee,
    money(sum(positions.clearing_fee)) as clearing_fee,
    money(sum(case when contracts.kind = 'premium_option' then times(positions.pos_end, contracts.contract_value) end))
        as net_option_value
from {{ ref('int_positions') }} as positions
inner join {{ ref('int_contract_days') }} as contracts
    on positions.trading_day = contracts.trading_day and positions.contract = contracts.contract
group by positions.trading_day, positions.account
