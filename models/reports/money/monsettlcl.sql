select monsettl.*
from {{ ref('monsettl') }} as monsettl
inner join {{ ref('report_subscriptions') }} as subscriptions
    on monsettl.kod = subscriptions.account and {{ in_force('subscriptions', 'monsettl.date') }}
where monsettl.account = 'CL'
