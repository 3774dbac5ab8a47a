select
    statement,
    contract as _contract,
    contract,
    sum(vm) as vm,
    sum(premium) as premium,
    sum(fees) as fees,
    sum(results.realised_result) as realised_result
from held
left join position_results as results using (trading_day, account, contract)
group by statement, contract
