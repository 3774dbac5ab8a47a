select
    account,
    valid_from,
    valid_to
from {{ effective(ref('stg_report_subscriptions'), ['account']) }} as subscriptions
where is_subscribed
