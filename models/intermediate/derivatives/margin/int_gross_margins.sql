{{ config(materialized='view') }}

-- An account's margin before anything is offset: each position at its contract's own margin.
-- A null moment is the day's close. It and the standard moments are columns here, as they are in int_positions:
-- as rows they would multiply every position.
with standard as (
    select
        held.trading_day,
        held.account,
        sum(position_margin(held.pos_at_day_fixing, during.long_margin, during.short_margin)) as at_day_fixing,
        sum(position_margin(held.pos_at_evening_fixing, during.long_margin, during.short_margin)) as at_evening_fixing,
        sum(position_margin(held.pos_at_settlement_session, during.long_margin, during.short_margin)) as at_session,
        sum(position_margin(held.pos_end, during.long_margin, during.short_margin)) as at_end,
        sum(position_margin(held.pos_end, closing.long_margin, closing.short_margin)) as at_close
    from {{ ref('int_positions') }} as held
    inner join {{ ref('int_margin_rates') }} as during
        on held.trading_day = during.trading_day and held.contract = during.contract and not during.is_close
    inner join {{ ref('int_margin_rates') }} as closing
        on held.trading_day = closing.trading_day and held.contract = closing.contract and closing.is_close
    where held.account <> 'MARKET'
    group by held.trading_day, held.account
)

select
    standard.trading_day,
    cast(null as timestamp) as moment,
    standard.account,
    standard.at_close as gross_margin
from standard
inner join {{ ref('int_days') }} as days on standard.trading_day = days.trading_day
where days.is_cleared
union all
select
    standard.trading_day,
    moments.moment,
    standard.account,
    case moments.standard_moment
        when 'day_fixing' then standard.at_day_fixing
        when 'evening_fixing' then standard.at_evening_fixing
        when 'settlement_session' then standard.at_session
        when 'end' then standard.at_end
    end as gross_margin
from standard
inner join {{ ref('int_limit_moments') }} as moments on standard.trading_day = moments.trading_day
where moments.standard_moment is not null and not moments.is_close
union all
select
    trading_day,
    moment,
    account,
    sum(gross_margin) as gross_margin
from {{ ref('int_margin_holdings') }}
where not is_standard_moment
group by trading_day, moment, account
