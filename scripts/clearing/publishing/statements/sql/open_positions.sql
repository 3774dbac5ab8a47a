select
    statement,
    contract as _contract,
    contract,
    pos_end as position,
    results.average_price,
    terms.settlement_price,
    pos_end * terms.contract_value as value,
    results.open_result
from held
left join marts.contract_days as terms using (trading_day, contract)
left join position_results as results using (trading_day, account, contract)
where is_last and pos_end <> 0
