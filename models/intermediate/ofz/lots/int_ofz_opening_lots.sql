select
    codes.contract,
    opening.account,
    opening.issue,
    min(next_day.previous_trading_day) as opened_on,
    case when max(opening.lots) < 0 then 'sell' else 'buy' end as side,
    abs(max(opening.lots)) as lots,
    max(opening.penalised_lots) as penalised_lots
from {{ ref('stg_ofz_opening_lots') }} as opening
inner join {{ ref('int_contract_codes') }} as codes on opening.contract = codes.code
inner join {{ ref('int_calendar') }} as calendar on opening.as_of = calendar.calendar_date
inner join {{ ref('int_calendar') }} as next_day on calendar.next_trading_day = next_day.calendar_date
where opening.lots <> 0
group by codes.contract, opening.account, opening.issue
