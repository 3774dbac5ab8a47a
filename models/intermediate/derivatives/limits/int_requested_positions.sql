-- What is held at each moment that a user asked limits for, unless it is a standard one.
select
    moments.trading_day,
    moments.moment,
    legs.account,
    legs.contract,
    cast(sum(legs.quantity) as bigint) as quantity
from {{ ref('int_position_legs') }} as legs
inner join {{ ref('int_limit_moments') }} as moments
    on legs.trading_day = moments.trading_day and legs.counts_from <= moments.cutoff
where moments.standard_moment is null and not moments.is_close
group by moments.trading_day, moments.moment, legs.account, legs.contract
