-- An exercised or assigned option closes at zero and opens its future at the strike. An exited perpetual closes at
-- its settlement price and opens the target on the same side, at that price x its k / the target's k.
with conversions as (
    select
        conversions.*,
        contracts.kind = 'perpetual' as is_exit,
        case
            when contracts.kind = 'perpetual' and conversions.is_imposed then 'forced_exit'
            when contracts.kind = 'perpetual' then 'exit'
            when conversions.is_imposed then 'assignment'
            else 'exercise'
        end as reason,
        contracts.mark_price,
        contracts.point_value,
        contracts.contract_value,
        contracts.strike,
        contracts.option_type,
        contracts.exit_payment,
        coalesce(windows.target_contract, contracts.underlying) as future,
        coalesce(contracts.closes_at, days.mtm_session_at) as booked_at
    from {{ ref('int_conversions') }} as conversions
    inner join {{ ref('int_days') }} as days on conversions.trading_day = days.trading_day
    inner join {{ ref('int_contract_days') }} as contracts
        on conversions.trading_day = contracts.trading_day and conversions.contract = contracts.contract
    left join {{ ref('int_exit_windows') }} as windows
        on
            contracts.kind = 'perpetual'
            and conversions.trading_day = windows.trading_day
            and conversions.contract = windows.contract
)

select
    trading_day,
    booked_at,
    account,
    contract,
    contract as origin_contract,
    reason,
    -quantity as quantity,
    round_price(case when is_exit then mark_price else 0 end) as price,
    money(case when is_exit then contract_value else 0 end) as entry_value,
    reason <> 'forced_exit' as pays_fee,
    case
        when is_exit and payments_received <> 0 then times(payments_received, exit_payment) else 0
    end as exit_payment
from conversions
union all
select
    conversions.trading_day,
    conversions.booked_at,
    conversions.account,
    conversions.future as contract,
    conversions.contract as origin_contract,
    'opened_by_' || conversions.reason as reason,
    case when conversions.option_type = 'put' then -conversions.quantity else conversions.quantity end as quantity,
    round_price(case
        when conversions.is_exit
            then quotient(exact_product(conversions.mark_price, conversions.point_value), futures.point_value)
        else conversions.strike
    end) as price,
    -- The exit price, unrounded, makes the new future worth exactly what the perpetual was.
    case
        when conversions.is_exit then conversions.contract_value
        else contract_value(conversions.strike, futures.point_value)
    end as entry_value,
    false as pays_fee,
    0 as exit_payment
from conversions
left join {{ ref('int_contract_days') }} as futures
    on conversions.trading_day = futures.trading_day and conversions.future = futures.contract
