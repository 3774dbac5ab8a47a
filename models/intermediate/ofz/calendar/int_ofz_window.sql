-- Bond delivery runs in the derivatives market's window. A step is done, and a row is known, if its moment is before
-- `known_before`: the second after `as_of`, or the midnight that ends the last whole day.
select
    first_day,
    last_day,
    as_of,
    next_day,
    asked_at,
    coalesce(add_seconds(as_of, 1), cast(add_days(last_day, 1) as timestamp)) as known_before
from {{ ref('int_derivatives_window') }}
