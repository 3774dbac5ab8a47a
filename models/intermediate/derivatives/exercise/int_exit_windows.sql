-- The days on which a perpetual can be exited. An edge is a time of that day or a full moment; an empty one is open.
select
    days.trading_day,
    coalesce(codes.contract, windows.contract) as contract,
    min(coalesce(targets.contract, windows.target_contract)) as target_contract,
    min(case
        when windows.opens_at like '%-%' then cast(windows.opens_at as timestamp)
        else moment(days.trading_day, windows.opens_at)
    end) as opens_at,
    min(case
        when windows.closes_at like '%-%' then cast(windows.closes_at as timestamp)
        else moment(days.trading_day, windows.closes_at)
    end) as closes_at,
    min(windows.source_file) as source_file,
    min(windows.source_line) as source_line
from {{ ref('stg_exit_windows') }} as windows
inner join {{ ref('int_days') }} as days on windows.trading_day = days.trading_day
left join {{ ref('int_contract_codes') }} as codes on windows.contract = codes.code
left join {{ ref('int_contract_codes') }} as targets on windows.target_contract = targets.code
where days.takes_events and windows.status is null
group by days.trading_day, coalesce(codes.contract, windows.contract)
