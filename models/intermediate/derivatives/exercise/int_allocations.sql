-- What the clearing house decided. It binds only in a member's book, and on the open day only once its option expires.
select
    days.trading_day,
    allocations.account,
    coalesce(codes.contract, allocations.contract) as contract,
    allocations.kind,
    allocations.quantity,
    book.book = 'member' as is_binding,
    coalesce(case
        when allocations.kind = 'assigned'
            then
                contracts.kind = 'margined_option'
                and (contracts.is_expiry_day or contracts.exercise_style = 'american')
        else contracts.kind = 'perpetual' and windows.contract is not null and not contracts.is_expiry_day
    end, false) as is_possible,
    allocations.source_file,
    allocations.source_line
from {{ ref('stg_allocations') }} as allocations
cross join {{ ref('int_book') }} as book
inner join {{ ref('int_calendar') }} as calendar on allocations.trading_day = calendar.calendar_date
inner join {{ ref('int_days') }} as days on calendar.trading_day = days.trading_day
left join {{ ref('int_contract_codes') }} as codes on allocations.contract = codes.code
left join {{ ref('int_contract_days') }} as contracts
    on days.trading_day = contracts.trading_day and codes.contract = contracts.contract
left join {{ ref('int_exit_windows') }} as windows
    on days.trading_day = windows.trading_day and codes.contract = windows.contract
where days.takes_events and (days.as_of is null or contracts.expires)
