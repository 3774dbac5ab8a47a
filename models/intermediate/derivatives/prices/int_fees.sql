-- The fees of one contract. V is its value at the previous settlement price, without the sign, and the previous
-- day's k; if it had no price then, at today's.
--     trading fee = round(V x exchange rate, 2) + max(minimum, round(V x clearing rate, 2))
--     exercise fee = round(V x exercise rate, 2)
-- A fee in contract_rates replaces the tariff's. An option has no tariff, so a fee not given for it is null.
with valued as (
    select
        *,
        case
            when is_option then null
            when previous_price is not null then contract_value(abs(previous_price), previous_point_value)
            else contract_value(abs(settlement_price), point_value)
        end as v
    from {{ ref('int_prices') }}
)

select
    valued.trading_day,
    valued.contract,
    valued.v as fee_base,
    coalesce(valued.given_taker_fee, money(percent_of(valued.v, tariffs.taker_exchange_pct))) as taker_exchange_fee,
    money(case
        when valued.given_taker_fee is not null then 0
        when valued.v is not null
            then greatest(money(days.minimum_clearing_fee), money(percent_of(valued.v, tariffs.taker_clearing_pct)))
    end) as taker_clearing_fee,
    coalesce(valued.given_negotiated_fee, money(percent_of(valued.v, tariffs.negotiated_exchange_pct)))
        as negotiated_exchange_fee,
    money(case
        when valued.given_negotiated_fee is not null then 0
        when valued.v is not null
            then greatest(
                money(days.minimum_clearing_fee), money(percent_of(valued.v, tariffs.negotiated_clearing_pct))
            )
    end) as negotiated_clearing_fee,
    money(case
        when valued.given_exercise_fee is not null then valued.given_exercise_fee
        when valued.is_option then null
        when not valued.pays_exercise_fee then 0
        when valued.kind = 'perpetual' then money(percent_of(valued.v, days.perpetual_exercise_pct))
        else money(percent_of(valued.v, tariffs.exercise_pct))
    end) as exercise_fee
from valued
inner join {{ ref('int_days') }} as days on valued.trading_day = days.trading_day
left join {{ effective(ref('stg_fee_tariffs'), ['asset_class']) }} as tariffs
    on
        valued.tariff_group = tariffs.asset_class
        and in_force(tariffs.valid_from, tariffs.valid_to, valued.trading_day)
