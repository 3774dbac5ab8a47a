-- Held contracts for which the answer rests on less than it should.
with doubts as (
    select
        contract,
        'with no volatility or no price of the underlying, so moved only by the change of intrinsic value' as doubt
    from {{ ref('what_if_marks') }}
    where is_rough
    union all
    select
        rates.contract,
        'with no margin rate, so blocking nothing' as doubt
    from {{ ref('int_margin_rates') }} as rates
    inner join {{ ref('int_derivatives_days') }} as days on rates.trading_day = days.trading_day
    where rates.is_close and rates.margin_source = 'missing'
)

select doubts.* from doubts
where doubts.contract in (
    select positions.contract from {{ ref('what_if_positions') }} as positions
    where positions.pos_end <> 0
)
