{{ config(materialized='view') }}

-- What is held at each moment before the close. The standard moments come with the day's own pass over the trades,
-- and other moments need one more.
with moments as (
    select * from {{ ref('int_limit_moments') }}
    where not is_close
),

held as (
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
    inner join moments on positions.trading_day = moments.trading_day
    where moments.standard_moment is not null
    union all
    select
        moments.trading_day,
        moments.moment,
        legs.account,
        legs.contract,
        cast(sum(legs.quantity) as bigint) as quantity,
        false as is_standard_moment
    from {{ ref('int_position_legs') }} as legs
    inner join moments on legs.trading_day = moments.trading_day and legs.counts_from <= moments.cutoff
    where moments.standard_moment is null
    group by moments.trading_day, moments.moment, legs.account, legs.contract
    union all
    select trading_day, moment, account, contract, quantity, false as is_standard_moment
    from {{ ref('int_withdrawal_positions') }}
    where not is_limit_moment
)

select * from held
where quantity <> 0
