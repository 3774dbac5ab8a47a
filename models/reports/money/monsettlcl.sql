select monsettl.*
from {{ ref('monsettl') }} as monsettl
inner join {{ ref('report_subscriptions') }} as subscriptions
    on monsettl.kod = subscriptions.account
where monsettl.account = 'CL' and subscriptions.valid_from <= monsettl.date and monsettl.date < subscriptions.valid_to
