select
    days.trading_day,
    coalesce(codes.contract, windows.contract) as contract,
    min(coalesce(targets.contract, windows.target_contract)) as target_contract,
    {% for edge, open_end in [('opens_at', '1900-01-01'), ('closes_at', '9999-12-31')] %}
        min(case
            when windows.{{ edge }} is null then timestamp '{{ open_end }} 00:00:00'
            when windows.{{ edge }} like '%-%' then cast(windows.{{ edge }} as timestamp)
            else moment(days.trading_day, windows.{{ edge }})
        end) as {{ edge }},
    {% endfor %}
    min(windows.source_file) as source_file,
    min(windows.source_line) as source_line
from {{ ref('stg_exit_windows') }} as windows
inner join {{ ref('int_days') }} as days on windows.trading_day = days.trading_day
left join {{ ref('int_contract_codes') }} as codes on windows.contract = codes.code
left join {{ ref('int_contract_codes') }} as targets on windows.target_contract = targets.code
where days.takes_events
group by days.trading_day, coalesce(codes.contract, windows.contract)
