-- Each account's worst moment: its lowest NPR1, and when that was.
select
    account,
    min(npr1) as lowest_npr1,
    min_by(moment, npr1) as reached_at
from {{ ref('account_limits') }}
group by account
order by lowest_npr1
