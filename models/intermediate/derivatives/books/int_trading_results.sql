select
    positions.trading_day,
    positions.account,
    money(coalesce(sum(positions.vm - positions.funding), 0)) as variation_margin,
    money(coalesce(sum(positions.funding), 0)) as funding,
    money(coalesce(sum(positions.premium), 0)) as premium,
    money(coalesce(sum(case when not contracts.is_option then positions.exchange_fee + positions.clearing_fee end), 0))
        as futures_fee,
    money(coalesce(sum(case when contracts.is_option then positions.exchange_fee + positions.clearing_fee end), 0))
        as options_fee,
    money(coalesce(sum(positions.exchange_fee), 0)) as exchange_fee,
    money(coalesce(sum(positions.clearing_fee), 0)) as clearing_fee,
    money(coalesce(sum(case when contracts.kind <> 'premium_option' or positions.pos_end < 0 then times(abs(positions.pos_end), contracts.initial_margin) end), 0)) as initial_margin,
    money(coalesce(sum(case when contracts.kind = 'premium_option' then times(positions.pos_end, contracts.contract_value) end), 0)) as net_option_value
from {{ ref('int_positions') }} as positions
inner join {{ ref('int_contract_days') }} as contracts
    on positions.trading_day = contracts.trading_day and positions.contract = contracts.contract
group by positions.trading_day, positions.account
