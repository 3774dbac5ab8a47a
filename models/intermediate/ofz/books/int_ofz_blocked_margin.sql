select margins.trading_day, margins.account, money(sum(margins.blocked_end)) as blocked_margin
from {{ ref('int_ofz_margins') }} as margins
inner join {{ ref('int_days') }} as days on margins.trading_day = days.trading_day
where days.day_role in ('opening', 'cleared')
group by margins.trading_day, margins.account
