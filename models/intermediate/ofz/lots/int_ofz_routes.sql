select
    deliveries.contract,
    routes.account,
    routes.named_at,
    routes.participant_id,
    routes.client_code,
    greatest(deliveries.expiry_day, calendar.trading_day) as trading_day,
    deliveries.route_due_at as due_at,
    routes.named_at > deliveries.route_due_at as is_late,
    routes.named_at < deliveries.known_before as is_known
from {{ ref('stg_ofz_routes') }} as routes
inner join {{ ref('int_contract_codes') }} as codes on routes.contract = codes.code
inner join {{ ref('int_ofz_deliveries') }} as deliveries on codes.contract = deliveries.contract
left join {{ ref('int_calendar') }} as calendar on cast(routes.named_at as date) = calendar.calendar_date
