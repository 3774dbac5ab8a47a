-- The dates on which each contract code traded. Past the known calendar, trades on a day off are a weekend session.
with traded as (
    select
        cast(traded_at as date) as traded_on,
        contract,
        max(traded_at) as last_traded_at,
        min(case when buyer is null or seller is null or 'MARKET' in (buyer, seller) then traded_at end)
            as first_market_side_at
    from {{ ref('stg_trades') }}
    where status is null
    group by cast(traded_at as date), contract
)

select
    traded.traded_on,
    traded.contract as code,
    codes.contract,
    calendar.trading_day,
    case when calendar.is_assumed and calendar.status = 'closed' then 'weekend_session' else calendar.status end
        as status,
    calendar.is_assumed,
    traded.last_traded_at,
    traded.first_market_side_at
from traded
left join {{ ref('int_contract_codes') }} as codes on traded.contract = codes.code
left join {{ ref('int_calendar') }} as calendar on traded.traded_on = calendar.calendar_date
