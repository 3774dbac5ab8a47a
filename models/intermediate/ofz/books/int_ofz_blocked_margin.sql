select margins.trading_day, margins.account, money(coalesce(sum(margins.blocked_end), 0)) as blocked_margin
from {{ ref('ofz_margins') }} as margins
inner join {{ ref('int_days') }} as days on margins.trading_day = days.trading_day
where days.day_role in ('opening', 'cleared')
group by margins.trading_day, margins.account
