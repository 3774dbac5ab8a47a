{{ config(materialized='view') }}

-- What is held at each moment before the close.
with held as (
    select
        moments.trading_day,
        moments.moment,
        positions.account,
        positions.contract,
        case moments.standard_moment
            when 'day_fixing' then positions.pos_at_day_fixing
            when 'evening_fixing' then positions.pos_at_evening_fixing
            when 'settlement_session' then positions.pos_at_settlement_session
            when 'end' then positions.pos_end
        end as quantity,
        true as is_standard_moment
    from {{ ref('int_positions') }} as positions
    inner join {{ ref('int_limit_moments') }} as moments on positions.trading_day = moments.trading_day
    where moments.standard_moment is not null and not moments.is_close
    union all
    select trading_day, moment, account, contract, quantity, false as is_standard_moment
    from {{ ref('int_requested_positions') }}
    union all
    select trading_day, moment, account, contract, quantity, false as is_standard_moment
    from {{ ref('int_withdrawal_positions') }}
    where not is_limit_moment
)

select * from held
where quantity <> 0
