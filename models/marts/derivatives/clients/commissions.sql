select
    charges.trading_day,
    charges.account,
    charges.tariff,
    charges.traded,
    charges.fees,
    charges.exercised,
    charges.from_contracts,
    charges.per_contract,
    charges.fee_pct,
    charges.per_exercise,
    charges.monthly_minimum,
    charges.on_contracts,
    charges.on_fees,
    charges.on_exercise,
    dues.top_up,
    dues.charged
from {{ ref('int_commission') }} as charges
inner join {{ ref('int_commission_due') }} as dues
    on charges.trading_day = dues.trading_day and charges.account = dues.account
where dues.charged <> 0
