with traded as (
    select
        cast(traded_at as date) as traded_on,
        contract,
        max(traded_at) as last_traded_at,
        bool_or(buyer is null or seller is null or 'MARKET' in (buyer, seller)) as has_market_side
    from {{ ref('stg_trades') }}
    where status is null
    group by cast(traded_at as date), contract
)

select
    traded.traded_on,
    traded.contract as code,
    codes.contract,
    calendar.trading_day,
    calendar.status,
    traded.last_traded_at,
    traded.has_market_side
from traded
left join {{ ref('int_contract_codes') }} as codes on traded.contract = codes.code
left join {{ ref('int_calendar') }} as calendar on traded.traded_on = calendar.calendar_date
