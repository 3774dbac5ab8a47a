-- The rules mark a price that is not yet known with 0, which no price may be.
select
    trading_day, account, account_kind, asset, valid_from, valid_to, incoming_position, current_position,
    planned_position, settlement_position, held, net_due, blocked, unsegregated, all_dates_position,
    case when price <> 0 or all_dates_position = 0 then limit_value end as limit_value,
    available,
    case when price <> 0 then price end as price,
    case when price <> 0 then risk_rate_pct end as risk_rate_pct
from {{ ref('int_kase_positions') }}
