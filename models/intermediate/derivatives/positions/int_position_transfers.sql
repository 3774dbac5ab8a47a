-- Both sides of each transfer. It counts from the start of its trading day. One of absurd size is refused.
with transfers as (
    select
        days.trading_day,
        given.transfer_id,
        given.from_account,
        given.to_account,
        coalesce(codes.contract, given.contract) as contract,
        given.quantity
    from {{ ref('stg_position_transfers') }} as given
    inner join {{ ref('int_calendar') }} as calendar on given.trading_day = calendar.calendar_date
    inner join {{ ref('int_days') }} as days on calendar.trading_day = days.trading_day
    left join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    where
        days.takes_events
        and coalesce(days.trading_day <= cast(days.as_of as date), true)
        and given.quantity between -days.largest_position and days.largest_position
)

select trading_day, transfer_id, coalesce(from_account, 'MARKET') as account, contract, -quantity as quantity
from transfers
union all
select trading_day, transfer_id, coalesce(to_account, 'MARKET') as account, contract, quantity
from transfers
