with given_rates as (
    select
        codes.contract,
        rates.valid_from,
        max(rates.initial_margin) as initial_margin,
        max(rates.taker_fee) as taker_fee,
        max(rates.negotiated_fee) as negotiated_fee,
        max(rates.exercise_fee) as exercise_fee
    from {{ ref('stg_contract_rates') }} as rates
    inner join {{ ref('int_contract_codes') }} as codes on rates.contract = codes.code
    group by codes.contract, rates.valid_from
),

marked as (
    select
        *,
        -- An option is worth nothing after its expiry; what it turns into is a technical trade.
        case when is_option and is_expiry_day then 0 else settlement_price end as mark_price,
        is_expiry_day and case when is_option then moneyness else settlement_price end is not null as expires,
        case
            when is_option then null
            when previous_price is not null then contract_value(abs(previous_price), previous_point_value)
            else contract_value(abs(settlement_price), point_value)
        end as fee_base
    from {{ ref('int_prices') }}
)

select
    marked.*,
    days.is_cleared,
    days.takes_events,
    contract_value(marked.mark_price, marked.point_value) as contract_value,
    coalesce(marked.previous_point_value, marked.point_value) as morning_point_value,
    funding.funding_minutes,
    funding.deviation,
    funding.dead_band,
    funding.funding_cap,
    funding.swap_rate,
    funding.swap_rate_source,
    money(exact_product(funding.swap_rate, marked.lot)) as funding_per_contract,
    rates.initial_margin,
    {% for role in ['taker', 'negotiated'] %}
        coalesce(rates.{{ role }}_fee, money(percent_of(marked.fee_base, tariffs.{{ role }}_exchange_pct)))
            as {{ role }}_exchange_fee,
        case
            when rates.{{ role }}_fee is not null then 0
            when marked.fee_base is not null
                then greatest(
                    money(days.minimum_clearing_fee),
                    money(percent_of(marked.fee_base, tariffs.{{ role }}_clearing_pct))
                )
        end as {{ role }}_clearing_fee,
    {% endfor %}
    rates.exercise_fee is not null as is_exercise_fee_given,
    coalesce(rates.exercise_fee, money(percent_of(marked.fee_base, case when marked.kind = 'perpetual' then days.perpetual_exercise_pct else tariffs.exercise_pct end))) as exercise_fee,
    case
        when marked.kind = 'perpetual'
            then money(percent_of(exact_product(marked.previous_price, marked.point_value), days.forced_exit_pct))
    end as exit_payment
from marked
inner join {{ ref('int_days') }} as days on marked.trading_day = days.trading_day
left join {{ ref('int_funding') }} as funding
    on marked.trading_day = funding.trading_day and marked.contract = funding.contract
left join {{ effective('given_rates', ['contract']) }} as rates
    on marked.contract = rates.contract and in_force(rates.valid_from, rates.valid_to, marked.trading_day)
left join {{ effective(ref('stg_fee_tariffs'), ['asset_class']) }} as tariffs
    on marked.asset_class = tariffs.asset_class and in_force(tariffs.valid_from, tariffs.valid_to, marked.trading_day)
