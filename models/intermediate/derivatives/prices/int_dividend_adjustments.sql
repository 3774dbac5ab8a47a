-- On a day with a dividend adjustment, a carried perpetual starts from the previous settlement price less that amount.
-- So a long contract receives what the two prices differ by in value, and a short one pays it.
with dividends as (
    select
        calendar.trading_day,
        codes.contract,
        given.trading_day as dated,
        max(given.amount) as amount
    from {{ ref('stg_dividend_adjustments') }} as given
    inner join {{ ref('int_calendar') }} as calendar on given.trading_day = calendar.calendar_date
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    group by calendar.trading_day, codes.contract, given.trading_day
),

amounts as (
    select
        trading_day,
        contract,
        round_price(sum(amount)) as amount
    from dividends
    group by trading_day, contract
)

select
    days.trading_day,
    days.contract,
    amounts.amount as dividend_adjustment,
    round_price(days.previous_price - amounts.amount) as carried_price,
    money(
        contract_value(days.previous_price, days.point_value)
        - contract_value(days.previous_price - amounts.amount, days.point_value)
    ) as dividend_per_contract
from amounts
inner join {{ ref('int_prices') }} as days
    on amounts.trading_day = days.trading_day and amounts.contract = days.contract
where days.kind = 'perpetual'
