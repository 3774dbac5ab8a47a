select
    account,
    valid_from,
    -- BI tools filter by range, so a subscription that has not ended shows the last date there is.
    coalesce(valid_to, date '9999-12-31') as valid_to
from {{ effective(ref('stg_report_subscriptions'), ['account']) }} as subscriptions
where is_subscribed
