select monsettl.*
from {{ ref('monsettl') }} as monsettl
inner join {{ ref('report_subscriptions') }} as subscriptions
    on monsettl.kod = subscriptions.account and subscriptions.valid_from <= monsettl.date and (subscriptions.valid_to is null or monsettl.date < subscriptions.valid_to)
where monsettl.account = 'CL'
